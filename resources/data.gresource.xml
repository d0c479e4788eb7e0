<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/batten">
    <file>charts/thrust-deduction.csv</file>
    <file>charts/wake.csv</file>
    <file>sql/schema-1.sql</file>
    <file>sql/schema-2.sql</file>
    <file>sql/schema-3.sql</file>
  </gresource>
</gresources>
