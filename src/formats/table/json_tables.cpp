#include "formats/table/json_tables.hpp"

#include "core/limits.hpp"
#include "core/task.hpp"
#include "core/time.hpp"
#include "formats/table/cells.hpp"

#include <nlohmann/json.hpp>

namespace gradex::formats {
namespace {

using nlohmann::json;

std::string text_in(const json& object, const std::string& key) {
    const auto found = object.find(key);
    if (found == object.end() || found->is_null()) return "";
    return found->is_string() ? found->get<std::string>() : found->dump();
}

std::string hubeau_table(const json& answer, const std::string& file, Log& log) {
    const json& rows = answer.at("data");
    if (!text_in(answer, "next").empty()) {
        log.warn({file}, tr_n("this is one page of a longer answer ({} of {} rows): download the next pages too",
                              "this is one page of a longer answer ({} of {} rows): download the next pages too",
                              rows.size(), rows.size(), text_in(answer, "count")));
    }
    const bool elaborated = rows.empty() ? text_in(answer, "first").find("obs_elab") != std::string::npos
                                         : rows.front().contains("date_obs_elab");
    const Names columns =
        elaborated
            ? Names{"code_station", "date_obs_elab", "resultat_obs_elab", "grandeur_hydro_elab", "code_qualification"}
            : Names{"code_station", "date_obs", "resultat_obs", "grandeur_hydro", "code_qualification_obs"};
    std::string table = tab_separated(columns);
    std::size_t turn = 0;
    for (const json& row : rows) {
        stop_if_cancelled(turn++);
        Names cells;
        for (const std::string& column : columns) cells.push_back(text_in(row, column));
        if (cells[1].empty())
            fail({file},
                 tr("a row of this Hub'Eau answer has no {}: only observations of flow or stage are read", columns[1]));
        table += tab_separated(cells);
    }
    return table;
}

std::string vigicrues_table(const json& series, const std::string& file) {
    std::string table = tab_separated({"CdStationHydro", "DtObsHydro", "ResObsHydro", "GrdSerie"});
    std::size_t turn = 0;
    for (const json& row : series.at("ObssHydro")) {
        stop_if_cancelled(turn++);
        // The service writes either objects, or pairs of milliseconds and a value.
        const bool pair =
            row.is_array() && row.size() == 2 && row[0].is_number() && std::abs(row[0].get<double>()) < 1e14;
        if (!pair && !row.contains("DtObsHydro"))
            fail({file}, tr("an observation of this Vigicrues answer has no date"));
        table += tab_separated({text_in(series, "CdStationHydro"),
                                pair ? iso(shifted(Time(), row[0].get<double>() / 1000)) : text_in(row, "DtObsHydro"),
                                pair ? row[1].dump() : text_in(row, "ResObsHydro"), text_in(series, "GrdSerie")});
    }
    return table;
}

/// Refuses, before any is built, more values or deeper ones than an answer could hold.
void check_extent(std::string_view text, const std::string& file) {
    std::size_t depth = 0;
    std::size_t values = 0;
    bool quoted = false;
    for (std::size_t i = 0; i < text.size(); ++i) {
        if (text[i] == '\\') ++i;
        else if (text[i] == '"') quoted = !quoted;
        else if (quoted) continue;
        else if (text[i] == '[' || text[i] == '{') values += ++depth > 0 ? 1U : 0U;
        else if ((text[i] == ']' || text[i] == '}') && depth > 0) --depth;
        else if (text[i] == ',') ++values;
        if (depth > limits::yaml_depth)
            fail({file}, tr("this JSON is nested past the limit of {} levels", limits::yaml_depth));
    }
    if (text.size() > limits::json_bytes || values > limits::json_bytes / 16) {
        fail({file}, tr("this JSON passes the limit of {} bytes or {} values: ask the service for CSV",
                        limits::json_bytes, limits::json_bytes / 16));
    }
}

} // namespace

std::string json_as_table(std::string_view text, const std::string& file, Log& log) {
    check_extent(text, file);
    stop_if_cancelled();
    json answer;
    try {
        answer = json::parse(text);
    } catch (const json::parse_error& error) {
        fail({file, 1 + static_cast<std::size_t>(std::ranges::count(text.substr(0, error.byte), '\n'))},
             tr("this JSON is damaged or cut short, near byte {}", error.byte));
    } catch (const json::out_of_range&) {
        fail({file}, tr("this JSON holds a number that is too large"));
    }
    if (answer.contains("data") && answer["data"].is_array()) return hubeau_table(answer, file, log);
    if (answer.contains("Serie") && answer["Serie"].contains("ObssHydro") && answer["Serie"]["ObssHydro"].is_array())
        return vigicrues_table(answer["Serie"], file);
    fail({file}, tr("this JSON is not an answer of Hub'Eau or Vigicrues, the two kinds that are read"));
}

} // namespace gradex::formats
