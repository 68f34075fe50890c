#include "io/geo/gdal.hpp"

#include <array>
#include <cstdlib>

#include "core/error.hpp"
#include "core/system/platform.hpp"

namespace brownian::gdal {
namespace {

constexpr int kOldestMinor = 4;  ///< of GDAL 3; earlier ones lack functions that are called here

struct Library {
  std::string name;     ///< empty if none can be used
  std::string problem;  ///< then why not, if one is installed
};

std::vector<std::string> candidateNames() {
  if (const char* chosen = std::getenv("BROWNIAN_GDAL")) return {chosen};
  constexpr int kAbiOfMinorZero = 26, kNewestMinor = 24;  // some years ahead
  std::vector<std::string> names{"libgdal.so", "libgdal.dylib", "gdal.dll"};
  for (int minor = kNewestMinor; minor >= 0; --minor) {
    names.push_back(fmt::format("libgdal.so.{}", kAbiOfMinorZero + minor));
    names.push_back(fmt::format("libgdal-{}.dll", kAbiOfMinorZero + minor));  // MSYS2
    names.push_back(fmt::format("gdal3{:02}.dll", minor));                    // OSGeo4W and QGIS
  }
  return names;
}

Library findLibrary() {
  Library found;
  for (const std::string& name : candidateNames()) {
    const auto versionInfo =
        reinterpret_cast<const char* (*)(const char*)>(platform::librarySymbol(name.c_str(), "GDALVersionInfo"));
    if (versionInfo != nullptr && parseNumber(versionInfo("VERSION_NUM")) >= 3'000'000 + 10'000 * kOldestMinor)
      return {name};
    if (!found.problem.empty()) continue;
    if (versionInfo != nullptr) {
      found.problem = fmt::format("this machine has {}; update it", versionInfo("RELEASE_NAME"));
    } else if (const std::string reason = platform::libraryError(name.c_str()); !reason.empty()) {
      found.problem = fmt::format("the one that is installed cannot be loaded ({}); repair it", reason);
    }
  }
  return found;
}

const Library& library() {
  static const Library found = findLibrary();
  return found;
}
const std::string& libraryName() { return library().name; }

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

/// None of these runs code or reads from a server, and a file that names another can reach only these. No plug-in is
/// loaded either.
void registerLocalDrivers() {
  constexpr std::string_view kDrivers =
      "GTiff HFA USGSDEM DTED BT PDS SAGA GSAG GSBG GS7BG RRASTER GMT netCDF JP2OpenJPEG PNG JPEG WEBP BMP PNM TGA "
      "ENVI EHdr";
  std::vector<std::string> names{"RegisterOGRGeoPackage"};
  for (const std::string_view driver : split(kDrivers, " ")) names.push_back(fmt::format("GDALRegister_{}", driver));
  for (const std::string& name : names) {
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
  if (!isAvailable()) throw MachineError("{} {}.", what, whatIsNeeded());
}

std::string whatIsNeeded() {
  const std::string& problem = library().problem;
  return fmt::format("needs GDAL 3.{} or later{}", kOldestMinor,
                     problem.empty() ? "; " + platform::howToInstall("gdal-bin") : ", and " + problem);
}

std::string lastError() { return inQuotes(Function<const char*()>{"CPLGetLastErrorMsg"}()); }

void* symbolOf(const char* name) {
  void* symbol = libraryName().empty() ? nullptr : platform::librarySymbol(libraryName().c_str(), name);
  if (symbol == nullptr) throw MachineError("GDAL has no {}; install GDAL 3.{} or later.", name, kOldestMinor);
  return symbol;
}

}  // namespace brownian::gdal
