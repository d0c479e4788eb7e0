/* The affine map between a picture and the view of the hull that it shows. */
#pragma once

#include "core/base/length.h"
#include "core/tracing/picture.h"

/* A place in a view, in metres: y and z in the body plan, x and y in the half-breadth plan, and x
 * and z in the profile. On the left half of a body plan, `across` is negative. */
typedef struct {
    double across, up;
} BtViewPoint;

typedef struct {
    BtPixel pixel;
    BtViewPoint place;
} BtKnownPoint;

typedef struct {
    BtViewPoint origin;       /* the place of the picture's top left corner */
    BtViewPoint per_x, per_y; /* how the place changes with one pixel to the right, and one down */
} BtCalibration;

/* Fits n >= 2 points by least squares. Points along one line give the scale and the turn, with the
 * picture taken to be the right way up. Others give unequal scale and skew too. Fails if the points
 * are too close together, or so much at odds that no scanner could be the cause. */
bool bt_calibrate(const BtKnownPoint *points, size_t n, BtCalibration *calibration, GError **error);

BtViewPoint bt_calibration_place(const BtCalibration *calibration, BtPixel pixel);
BtPixel bt_calibration_pixel(const BtCalibration *calibration, BtViewPoint place);

/* The mean size of a pixel, in metres. */
double bt_calibration_scale(const BtCalibration *calibration);

/* How far the fit puts a point from its known place, in metres. */
double bt_calibration_miss(const BtCalibration *calibration, BtKnownPoint point);

/* The same with its unit, and without the digits that are finer than a pixel: "3 mm", or "< 1 mm".
 */
BtText bt_calibration_miss_label(const BtCalibration *calibration, BtKnownPoint point,
                                 BtNotation notation);

/* What the calibration takes out of the picture. */
typedef struct {
    double turn;    /* of the view's level lines, in degrees anticlockwise */
    double stretch; /* by what share a metre is longer across the view than up it */
    double skew;    /* by how many degrees the view's axes are out of square */
} BtDistortion;

BtDistortion bt_calibration_distortion(const BtCalibration *calibration);
