#include "gl/hybrid.hpp"

#include "core/system/platform.hpp"
#include "support/checks.hpp"

namespace {

struct FakeCard {
  std::string driver;
  std::string slot;
  std::string memory;
};
const FakeCard kIntel{"i915", "0000:00:02.0"};
const FakeCard kRyzen{"amdgpu", "0000:06:00.0", "536870912"};
const FakeCard kRadeon{"amdgpu", "0000:03:00.0", "8573157376"};
const FakeCard kGeForce{"nvidia", "0000:01:00.0"};

std::string requestOn(const std::vector<FakeCard>& cards) {
  const ScratchFolder drm;
  int number = 128;
  for (const FakeCard& card : cards) {
    const Path device = drm.path() / fmt::format("renderD{}/device", number++);
    std::filesystem::create_directories(device);
    writeTextFile(device / "uevent",
                  fmt::format("DRIVER={}\nPCI_CLASS=30000\nPCI_SLOT_NAME={}\n", card.driver, card.slot));
    if (!card.memory.empty()) writeTextFile(device / "mem_info_vram_total", card.memory + "\n");
  }
  std::string request;
  for (const auto& [name, value] : gl::requestForFastGpu(drm.path())) request += fmt::format("{}={};", name, value);
  return request;
}

}  // namespace

TEST(Hybrid, AsksForTheFastGpuWhereThereIsAChoice) {
  platform::setEnvironment("LIBGL_ALWAYS_SOFTWARE", nullptr);
  EXPECT_EQ(requestOn({kIntel, kGeForce}), "__GLX_VENDOR_LIBRARY_NAME=nvidia;__NV_PRIME_RENDER_OFFLOAD=1;");
  EXPECT_EQ(requestOn({kRyzen, kGeForce}), requestOn({kIntel, kGeForce}));
  EXPECT_EQ(requestOn({kRyzen, kRadeon}), "DRI_PRIME=pci-0000_03_00_0;");
  EXPECT_EQ(requestOn({kRadeon, kIntel}), "DRI_PRIME=pci-0000_03_00_0;");
  EXPECT_EQ(requestOn({kIntel, {"xe", "0000:04:00.0"}}), "DRI_PRIME=pci-0000_04_00_0;");
  EXPECT_EQ(requestOn({kIntel, {"nouveau", "0000:01:00.0"}}), "");
  EXPECT_EQ(requestOn({kGeForce}), "");
  EXPECT_TRUE(gl::requestForFastGpu("/nonexistent").empty());

  platform::setEnvironment("DRI_PRIME", "0");
  EXPECT_EQ(requestOn({kIntel, kGeForce}), "") << "the user has chosen";
  platform::setEnvironment("DRI_PRIME", nullptr);
}
