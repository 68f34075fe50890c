#include "io/geo/gdal.hpp"

#include <array>
#include <cstdlib>

#include "core/error.hpp"
#include "core/platform.hpp"

namespace brownian::gdal {
namespace {

/// Empty if there is none.
const std::string& libraryName() {
  static const std::string name = []() -> std::string {
    constexpr int kOldestAbi = 28, kNewestAbi = 50;  // GDAL 3.2, and some years ahead
    std::vector<std::string> names{"libgdal.so", "libgdal.dylib", "gdal.dll"};
    for (int abi = kNewestAbi; abi >= kOldestAbi; --abi) {
      names.push_back(fmt::format("libgdal.so.{}", abi));
      names.push_back(fmt::format("libgdal-{}.dll", abi));                   // MSYS2
      names.push_back(fmt::format("gdal3{:02}.dll", abi - kOldestAbi + 2));  // OSGeo4W and QGIS
    }
    if (const char* chosen = std::getenv("BROWNIAN_GDAL")) names = {chosen};
    for (const std::string& each : names) {
      if (platform::librarySymbol(each.c_str(), "CPLHTTPSetFetchCallback") != nullptr) return each;
    }
    return {};
  }();
  return name;
}

/// A file can name others, and a name that starts with "/vsi" can lead to a server, an archive or standard input.
void closeVirtualFileSystems() {
  // The start of VSIFilesystemPluginCallbacksStruct, which only ever grows at its end.
  struct Callbacks {
    void* userData;
    int (*stat)(void*, const char*, void*, int);
    std::array<void*, 5> unlinkToReadFolder;
    void* (*open)(void*, const char*, const char*);
  };
  auto* refusing = Function<Callbacks*()>{"VSIAllocFilesystemPluginCallbacksStruct"}();
  refusing->stat = [](void*, const char*, void*, int) { return -1; };
  refusing->open = [](void*, const char*, const char*) -> void* { return nullptr; };
  const Function<int(const char*, const Callbacks*)> install{"VSIInstallPluginHandler"};
  // GDAL keeps pointing to the names.
  static const Names prefixes = Function<Names()>{"VSIGetFileSystemsPrefixes"}();
  for (Names prefix = prefixes; *prefix != nullptr; ++prefix) {
    if (std::string_view(*prefix) != "/vsimem/") install(*prefix, refusing);
  }
  install("/vsicurl?", refusing);  // which it does not list
  Function<void(Callbacks*)>{"VSIFreeFilesystemPluginCallbacksStruct"}(refusing);
}

void closeNetwork() {
  using Fetch = void* (*)(const char*, Names, void*, void*, void*, void*, void*);
  const Fetch refuse = [](const char*, Names, void*, void*, void*, void*, void*) -> void* {
    constexpr std::size_t kRoomForResult = 256;  // a CPLHTTPResult, which starts with its status
    auto* status = Function<int*(std::size_t, std::size_t)>{"VSICalloc"}(1, kRoomForResult);
    if (status == nullptr) std::abort();  // GDAL would take null as leave to fetch
    *status = 1;
    return status;
  };
  Function<void(Fetch, void*)>{"CPLHTTPSetFetchCallback"}(refuse, nullptr);
  Function<void(int)>{"OSRSetPROJEnableNetwork"}(0);
}

/// None of these runs code, or opens a file with a driver of that file's choosing. No plug-in is loaded either.
void registerLocalDrivers() {
  for (const std::string_view driver :
       split("GTiff HFA USGSDEM DTED BT PDS SAGA GSAG GSBG GS7BG PNG JPEG WEBP BMP PNM TGA ENVI EHdr", " ")) {
    const std::string name = fmt::format("GDALRegister_{}", driver);
    if (platform::librarySymbol(libraryName().c_str(), name.c_str()) != nullptr) Function<void()>{name.c_str()}();
  }
}

bool start() {
  if (libraryName().empty()) return false;
  using Handler = void (*)(int, int, const char*);
  Function<Handler(Handler)>{"CPLSetErrorHandler"}([](int, int, const char*) {});
  const Function<void(const char*, const char*)> setOption{"CPLSetConfigOption"};
  setOption("GTIFF_REPORT_COMPD_CS", "YES");  // or it leaves out the unit of the heights
  setOption("GDAL_CACHEMAX", "256");          // megabytes; each block is read once
  setOption("GDAL_ONE_BIG_READ", "NO");       // which fills what a raw file lacks with zeros
  closeVirtualFileSystems();
  closeNetwork();
  registerLocalDrivers();
  return true;
}

}  // namespace

bool isAvailable() {
  static const bool started = start();
  return started;
}

void require(std::string_view what) {
  if (!isAvailable()) throw MachineError("{} needs GDAL 3.2 or later; {}.", what, platform::howToInstall("gdal-bin"));
}

std::string lastError() { return inQuotes(Function<const char*()>{"CPLGetLastErrorMsg"}()); }

void* symbolOf(const char* name) {
  void* symbol = libraryName().empty() ? nullptr : platform::librarySymbol(libraryName().c_str(), name);
  if (symbol == nullptr) throw MachineError("GDAL has no {}; install GDAL 3.2 or later.", name);
  return symbol;
}

}  // namespace brownian::gdal
