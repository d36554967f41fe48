#include "cli/job.hpp"
#include "formats/yaml/json_schema.hpp"
#include "input/catchment/catchment_keys.hpp"

namespace gradex::cli {
namespace {

std::string column_reference(std::string_view title, const std::vector<formats::Field>& fields) {
    std::string text =
        fmt::format("\n### {}\n\n| Column | Unit | Values | Also headed | Meaning |\n|---|---|---|---|---|\n", title);
    for (const formats::Field& field : fields) {
        if (!field.meaning.empty())
            text += fmt::format("| `{}` | {} | {} | {} | {} |\n", field.name, formats::unit_of(field.quantity),
                                field.range.text().english(), list_of(split(field.aliases, ' '), 6), field.meaning);
    }
    return text;
}

} // namespace

std::string reference_schema() {
    std::vector<formats::SchemaKind> kinds;
    for (const FileKind& kind : file_kinds()) {
        std::string name(kind.name.english().substr(2));
        std::ranges::replace(name, ' ', '_');
        kinds.push_back({name, &kind.keys().root()});
    }
    return formats::json_schema(kinds);
}

std::string reference_page() {
    using namespace formats::field;
    std::string text =
        "# Reference of keys and columns\n\n`gradex reference` prints this page from the tables that the readers "
        "use.\n\n"
        "`NAME` is a name of your choice and `[]` each item of a list. A key marked required is needed only if the map "
        "that\n"
        "holds it is there. A prior is a number, `flat`, `{uniform: [low, high]}`, `{normal: [mean, sd]}`,\n"
        "`{lognormal: [mean, sd]}` (of the natural logarithm) or `{triangular: [low, peak, high]}`.\n\n"
        "## A data file\n\nWherever a key takes a data file, it takes its name, or a map with these keys.\n\n" +
        formats::source_reference();
    for (const FileKind& kind : file_kinds())
        text += fmt::format("\n## A{}, for `gradex {}`\n\n{}", kind.name.english().substr(1), kind.command,
                            formats::key_reference(kind.keys().root()));
    return text +
           "\n## Columns\n\nA row of the first two tables may also have a column for any number under `rural`, `urban` "
           "or `routing`,\nwhich then holds for that row alone.\n" +
           column_reference("Sub-catchments", input::subcatchment_fields()) +
           column_reference("Reaches", input::reach_fields()) +
           column_reference("Annual maxima", {year, date, flow, lower, upper, formats::field::rating, complete}) +
           column_reference(
               "Series", {date, formats::field::time, station, flow, formats::field::rain, stage, pet, temperature}) +
           column_reference("Reservoirs", {level, volume, surface}) +
           column_reference("Cross-sections", {section, from, formats::field::distance, offset, level, strickler}) +
           column_reference("Heights", {share_below, altitude}) +
           column_reference("Gaugings", {stage, stage2, flow, uncertainty, flow_sd, date, active});
}

} // namespace gradex::cli
