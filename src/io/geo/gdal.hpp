// The part of GDAL's C interface that we use. The library takes longer to load than most exports take, so it is found
// at run time, at the first call, and building needs none of it.
#pragma once

#include <memory>
#include <string>

#include "core/text/text.hpp"

namespace brownian::gdal {

/// Loads it, with no way left to the network and only drivers of local rasters. BROWNIAN_GDAL names the library.
bool isAvailable();
/// Throws MachineError unless isAvailable(). `what` starts the message, as in "Reading 'a.tif'".
void require(std::string_view what);
/// Ends a sentence about work that it is not available for: "needs GDAL ...", with the reason and the remedy.
std::string whatIsNeeded();
/// Quoted; what it last complained of on this thread.
std::string lastError();

void* symbolOf(const char* name);

template <class Signature>
struct Function;
template <class Returned, class... Arguments>
struct Function<Returned(Arguments...)> {
  const char* name;
  Returned operator()(Arguments... arguments) const {
    return reinterpret_cast<Returned (*)(Arguments...)>(symbolOf(name))(arguments...);
  }
};

using Handle = void*;
using Names = const char* const*;  ///< ends with null

constexpr Function<void(const char*, const char*)> setThreadOption{"CPLSetThreadLocalConfigOption"};
constexpr Function<void(void*)> release{"VSIFree"};

// Datasets.
constexpr Function<Handle(const char*, unsigned, Names, Names, Names)> open{"GDALOpenEx"};
constexpr Function<void(Handle)> close{"GDALClose"};
constexpr Function<int(Handle)> width{"GDALGetRasterXSize"};
constexpr Function<int(Handle)> height{"GDALGetRasterYSize"};
constexpr Function<int(Handle)> bandCount{"GDALGetRasterCount"};
constexpr Function<Handle(Handle, int)> band{"GDALGetRasterBand"};
constexpr Function<int(Handle, double*)> transform{"GDALGetGeoTransform"};
constexpr Function<Handle(Handle)> system{"GDALGetSpatialRef"};
constexpr Function<int(Handle, Handle)> setSystem{"GDALSetSpatialRef"};
constexpr Function<int(Handle)> controlPointCount{"GDALGetGCPCount"};
constexpr Function<Names(Handle, const char*)> metadata{"GDALGetMetadata"};
constexpr Function<const char*(Handle, const char*, const char*)> metadataItem{"GDALGetMetadataItem"};

// Bands.
constexpr int kByte = 1, kUint16 = 2, kFloat64 = 7;
constexpr int kAlpha = 6, kMaskOfDataset = 2;
constexpr Function<int(Handle, int, int, int, int, int, void*, int, int, int, int, int)> transfer{"GDALRasterIO"};
constexpr Function<int(Handle)> dataType{"GDALGetRasterDataType"};
constexpr Function<int(int)> bytesOfType{"GDALGetDataTypeSizeBytes"};
constexpr Function<int(Handle)> colourMeaning{"GDALGetRasterColorInterpretation"};
constexpr Function<double(Handle, int*)> nodata{"GDALGetRasterNoDataValue"};
constexpr Function<double(Handle, int*)> scale{"GDALGetRasterScale"};
constexpr Function<double(Handle, int*)> offset{"GDALGetRasterOffset"};
constexpr Function<const char*(Handle)> unit{"GDALGetRasterUnitType"};
constexpr Function<int(Handle, const char*)> setUnit{"GDALSetRasterUnitType"};
constexpr Function<int(Handle)> maskFlags{"GDALGetMaskFlags"};
constexpr Function<Handle(Handle)> mask{"GDALGetMaskBand"};

// Coordinate systems.
constexpr Function<Handle(const char*)> newSystem{"OSRNewSpatialReference"};
constexpr Function<void(Handle)> destroySystem{"OSRDestroySpatialReference"};
constexpr Function<int(Handle, int)> fromEpsg{"OSRImportFromEPSG"};
constexpr Function<int(Handle, const char**)> fromWkt{"OSRImportFromWkt"};
constexpr Function<int(Handle, Names)> fromEsri{"OSRImportFromESRI"};
constexpr Function<int(Handle, char**, Names)> toWkt{"OSRExportToWktEx"};
constexpr Function<void(Handle, int)> setAxisOrder{"OSRSetAxisMappingStrategy"};
constexpr Function<int(Handle)> isGeographic{"OSRIsGeographic"};
constexpr Function<int(Handle)> isProjected{"OSRIsProjected"};
constexpr Function<int(Handle)> isCompound{"OSRIsCompound"};
constexpr Function<int(Handle, Handle)> isSame{"OSRIsSame"};
constexpr Function<int(Handle, const char*)> dropVertical{"OSRDemoteTo2D"};
constexpr Function<const char*(Handle, const char*, int)> attribute{"OSRGetAttrValue"};
constexpr int kAxisDown = 6;
constexpr Function<const char*(Handle, const char*, int, int*)> axis{"OSRGetAxis"};
constexpr Function<double(Handle, const char*, char**)> metresPerUnit{"OSRGetTargetLinearUnits"};
constexpr Function<double(Handle, char**)> radiansPerUnit{"OSRGetAngularUnits"};
constexpr Function<double(Handle, int*)> semiMajor{"OSRGetSemiMajor"};
constexpr Function<double(Handle, int*)> semiMinor{"OSRGetSemiMinor"};
constexpr Function<Handle(Handle)> geographicOf{"OSRCloneGeogCS"};
constexpr Function<Handle(Handle, Handle)> newConversion{"OCTNewCoordinateTransformation"};
constexpr Function<void(Handle)> destroyConversion{"OCTDestroyCoordinateTransformation"};
constexpr Function<int(Handle, int, double*, double*, double*)> convert{"OCTTransform"};

/// A handle, and the function that ends it.
using Owner = std::unique_ptr<void, Function<void(Handle)>>;

}  // namespace brownian::gdal
