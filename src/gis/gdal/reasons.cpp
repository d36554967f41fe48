// Why GDAL failed, for people.
#include "gis/gdal/module.hpp"
#include "gis/gdal/watch.hpp"
#include "platform/causes.hpp"

namespace gradex::gis {

Phrase last_reason() {
    constexpr std::array common{Translatable("`{}' not recognized as a supported file format."),
                                Translatable("`{}' not recognized as being in a supported file format."),
                                Translatable("{}: No such file or directory"), Translatable("{}: Permission denied")};
    const std::string message = with_own_name(CPLGetLastErrorMsg());
    return platform::reworded(message, common).value_or(tr_in("a message of GDAL's, in English", "{}", message));
}

} // namespace gradex::gis
