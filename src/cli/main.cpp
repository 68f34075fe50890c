#include <string>
#include <vector>

#include "cli/commands.hpp"

#ifdef _WIN32
// The drivers of laptops with two GPUs look for these, and give the program the fast one.
extern "C" {
__declspec(dllexport) unsigned long NvOptimusEnablement = 1;
__declspec(dllexport) int AmdPowerXpressRequestHighPerformance = 1;
}
#endif

int main(int argc, char** argv) { return brownian::cli::run(std::vector<std::string>(argv + 1, argv + argc)); }
