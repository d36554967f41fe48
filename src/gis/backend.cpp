#include "gis/backend.hpp"

#include "platform/modules.hpp"

namespace gradex::gis {

const Backend& backend() {
    using Entry = const Backend* (*)();
    static const Backend& loaded =
        *reinterpret_cast<Entry>(platform::function_in_module(GRADEX_GIS_MODULE, "gradex_gis_backend"))();
    return loaded;
}

} // namespace gradex::gis
