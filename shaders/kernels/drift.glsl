// Where a drift points, in the order of the choices of --drift-mode.
const int DRIFT_DIRECTION = 0;
const int DRIFT_INWARD = 1;
const int DRIFT_OUTWARD = 2;
const int DRIFT_SWIRL = 3;
