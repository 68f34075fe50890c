// The registry. Each name is a folder that defines describe() and, in its gpu.cpp, describeGpu().
MODEL(terrain)
MODEL(plasma)
MODEL(profile)
MODEL(tree)
MODEL(dla)
MODEL(swarm)
MODEL(heightmap)

STEP(ridges)
STEP(refine)
STEP(erosion)
STEP(carve)
