// Why GDAL failed, for people.
#include "gis/gdal/module.hpp"
#include "gis/gdal/watch.hpp"
#include "platform/causes.hpp"

#include <hdf5.h>

namespace gradex::gis {

void silence_hdf5() { H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr); }

Phrase last_reason() {
    constexpr std::array common{Translatable("`{}' not recognized as a supported file format."),
                                Translatable("`{}' not recognized as being in a supported file format."),
                                Translatable("{}: No such file or directory"), Translatable("{}: Permission denied")};
    const std::string message = with_own_name(CPLGetLastErrorMsg());
    return platform::reworded(message, common).value_or(tr_in("a message of GDAL's, in English", "{}", message));
}

} // namespace gradex::gis
