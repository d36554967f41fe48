#include "gis/gdal/module.hpp"

#include "gis/gdal/watch.hpp"

extern "C" const gradex::gis::Backend* gradex_gis_backend() {
    gradex::gis::start_offline();
    gradex::gis::install_watched_files();
    static const gradex::gis::GdalBackend backend;
    return &backend;
}
