// A study from someone else must not make GDAL open an address. Names are checked first, for a clear message; but files
// can name other files in many ways, so the network code itself is shut as well.
#include "core/task.hpp"
#include "gis/gdal/module.hpp"

#include <cpl_http.h>
#include <cpl_minixml.h>

#include <fstream>
#include <set>

namespace gradex::gis {
namespace {

namespace fs = std::filesystem;

bool looks_remote(std::string_view name) {
    return name.find("://") != std::string_view::npos || name.find("/vsi") == 0;
}

/// Drivers that read local files only, whatever those files say.
void keep_local_drivers() {
    const Names local =
        split("GTiff,COG,VRT,MEM,Memory,AAIGrid,GRASSASCIIGrid,netCDF,GRIB,HDF5,HDF5Image,HFA,EHdr,ENVI,AIG,SRTMHGT,"
              "DTED,USGSDEM,XYZ,SAGA,RST,PCRaster,GSAG,GSBG,GS7BG,BT,GXF,ZMap,RRASTER,JP2OpenJPEG,PNG,GPKG,ESRI "
              "Shapefile,GeoJSON,FlatGeobuf,MapInfo File,OpenFileGDB,XLSX,ODS",
              ',');
    GDALDriverManager& manager = *GetGDALDriverManager();
    for (int i = manager.GetDriverCount(); i-- > 0;) {
        GDALDriver* driver = manager.GetDriver(i);
        if (index_of(local, std::string(driver->GetDescription())) == none) manager.DeregisterDriver(driver);
    }
    // The netCDF library has a network client of its own.
    GDALDriver* netcdf = manager.GetDriverByName("netCDF");
    if (netcdf == nullptr) return;
    static const auto open_netcdf = netcdf->pfnOpen;
    netcdf->pfnOpen = [](GDALOpenInfo* info) { return looks_remote(info->pszFilename) ? nullptr : open_netcdf(info); };
}

void shut_remote_file_systems() {
    const std::set<std::string_view> local{"/vsimem/", "/vsizip/", "/vsigzip/", "/vsitar/", "/vsisubfile/"};
    static const CPLStringList prefixes = [] {
        CPLStringList all(VSIGetFileSystemsPrefixes());
        return all.AddString("/vsicurl?");
    }();
    VSIFilesystemPluginCallbacksStruct* nothing = VSIAllocFilesystemPluginCallbacksStruct();
    nothing->open = [](auto* handler_data, const char*, const char*) -> decltype(handler_data) { return nullptr; };
    nothing->stat = [](auto*, const char*, VSIStatBufL*, int) { return -1; };
    for (int i = 0; i < prefixes.size(); ++i) {
        if (!local.contains(prefixes[i])) VSIInstallPluginHandler(prefixes[i], nothing);
    }
    VSIFreeFilesystemPluginCallbacksStruct(nothing);
    const auto refuse = [](const char*, CSLConstList, GDALProgressFunc, auto*, CPLHTTPFetchWriteFunc, auto*, auto*) {
        auto* result = static_cast<CPLHTTPResult*>(CPLCalloc(1, sizeof(CPLHTTPResult)));
        result->nStatus = 1;
        result->pszErrBuf = CPLStrdup("input files must be local");
        return result;
    };
    CPLHTTPSetFetchCallback(refuse, nullptr);
}

void check_vrt(const fs::path& file) {
    std::string start(1024, '\0');
    std::ifstream(file, std::ios::binary).read(start.data(), std::ssize(start));
    if (start.find("<VRTDataset") == std::string::npos) return;
    const CPLXMLTreeCloser tree(CPLParseXMLFile(file.string().c_str()));
    for (std::vector<const CPLXMLNode*> waiting{tree.get()}; !waiting.empty();) {
        const CPLXMLNode* element = waiting.back();
        waiting.pop_back();
        if (element == nullptr) continue;
        waiting.insert(waiting.end(), {element->psNext, element->psChild});
        if (element->eType != CXT_Element ||
            !(EQUAL(element->pszValue, "SourceFilename") || EQUAL(element->pszValue, "SourceDataset")))
            continue;
        const std::string source = CPLGetXMLValue(element, "", "");
        if (looks_remote(source))
            fail({file.string()},
                 tr("this VRT names '{}', which is not a local file: download it first", shorten(source, 100)));
    }
}

} // namespace

void start_offline() {
    CPLSetErrorHandler(CPLQuietErrorHandler);
    for (const auto& [key, value] : {std::pair{"GDAL_VRT_ENABLE_PYTHON", "NO"},
                                     {"GDAL_DISABLE_READDIR_ON_OPEN", "TRUE"},
                                     {"OGR_XLSX_HEADERS", "DISABLE"},
                                     {"OGR_XLSX_FIELD_TYPES", "STRING"},
                                     {"OGR_ODS_HEADERS", "DISABLE"},
                                     {"OGR_ODS_FIELD_TYPES", "STRING"},
                                     {"OGR_CURRENT_DATE", "2000-01-01T00:00:00.000Z"},
                                     {"CPL_VSIL_GZIP_WRITE_PROPERTIES", "NO"}}) {
        CPLSetConfigOption(key, value);
    }
    GDALSetCacheMax64(64'000'000);
    OSRSetPROJEnableNetwork(FALSE);
    GDALAllRegister();
    keep_local_drivers();
    shut_remote_file_systems();
}

std::string local_name(const fs::path& file) {
    std::error_code error;
    const fs::path full = fs::absolute(file, error);
    if (looks_remote(full.string()) || !(fs::is_regular_file(full, error) || fs::is_directory(full, error)))
        fail({file.string()}, tr("this is not a local file"));
    check_vrt(file);
    return full.string();
}

GDALDatasetUniquePtr open_dataset(const fs::path& file, const std::string& name, unsigned kind, const char* option) {
    stop_if_cancelled();
    silence_hdf5();
    CPLErrorReset();
    // An index beside a GRIB file would stand for its list of fields, even a stale one. Other drivers pass over an @.
    const std::array<const char*, 3> options{"@USE_IDX=NO", option, nullptr};
    GDALDatasetUniquePtr dataset(
        GDALDataset::Open(name.c_str(), kind | GDAL_OF_READONLY | GDAL_OF_VERBOSE_ERROR, nullptr, options.data()));
    if (!dataset)
        fail({file.string()}, kind != GDAL_OF_VECTOR
                                  ? tr("cannot read this as a raster ({})", last_reason())
                                  : tr("cannot read this as a layer or a workbook ({})", last_reason()));
    return dataset;
}

} // namespace gradex::gis
