// The registry. Each name is a folder that defines describe() and, in its gpu.cpp, describeGpu().
MODEL(terrain)
MODEL(plasma)
MODEL(profile)
MODEL(tree)
MODEL(dla)
MODEL(swarm)
MODEL(sketch)
MODEL(planet)
MODEL(walk)
MODEL(breakdown)
MODEL(snow)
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
