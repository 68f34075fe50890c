// One sweep of flow routing: its number, and the most pointers that an invocation follows.
DISPATCH_BLOCK(DrainSweep) { int sweep, hops; };
