#include "formats/workbook/workbook.hpp"

#include "formats/workbook/package.hpp"
#include "formats/workbook/sheet_writer.hpp"

namespace gradex::formats {

std::vector<Sheet> read_workbook(const std::filesystem::path& file, const std::string& only) {
    Package package(file);
    SheetWriter writer(file.string(), only);
    if (package.has("xl/workbook.xml")) read_xlsx(package, writer);
    else if (package.has("content.xml")) read_ods(package, writer);
    else fail({file.string()}, tr("this zip file is not an xlsx or ods workbook: unpack it, or save it as xlsx"));
    package.finish();
    return std::move(writer.sheets);
}

} // namespace gradex::formats
