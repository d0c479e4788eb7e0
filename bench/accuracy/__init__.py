"""Scores the surface against hulls whose true shape is known. ./dev accuracy runs it."""
