// The registry. Each name is a folder that defines describe() and, in its gpu.cpp, describeGpu().
MODEL(terrain)
MODEL(sketch)
MODEL(plasma)
MODEL(dla)
MODEL(breakdown)
MODEL(snow)
MODEL(swarm)
MODEL(tree)
MODEL(walk)
MODEL(profile)
MODEL(heightmap)
// These three share the folder data/.
MODEL(series)
MODEL(picture)
MODEL(points)

// In the order that the panel and the manual list them. pipeline/layer.cpp has the order in which their flags run.
STEP(carve)
STEP(ridges)
STEP(refine)
STEP(erosion)
