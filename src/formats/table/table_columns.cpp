// Which column holds a field, and which are left over.
#include "core/messages/suggestion.hpp"
#include "core/task.hpp"
#include "formats/table/cell_values.hpp"
#include "formats/table/table.hpp"
#include "formats/terms.hpp"

namespace gradex::formats {
namespace {

/// The unit of a quantity that a header gives in brackets, or among its words as in `Débit l/s amont`. A number or a
/// word of scale before it, or an area after it, comes with it: the whole is then refused, and not read as the bare
/// unit.
std::string unit_in(const Header& header, Quantity quantity) {
    if (stated_factor(header.unit, quantity)) return header.unit;
    const Names words = split(header.name, '_');
    const auto text = [&](std::size_t first, std::size_t end) {
        return fmt::format("{}", fmt::join(std::span(words).subspan(first, end - first), " "));
    };
    for (std::size_t length = std::min<std::size_t>(words.size() - 1, 4); length > 0; --length) {
        for (std::size_t end = words.size(); end > length; --end) {
            std::size_t first = end - length;
            const bool is_a_word =
                end < words.size() && length == 1 && (words[first].size() == 1 || words[first] == "in");
            if (is_a_word || starts_with_digit(words[first]) || !stated_factor(text(first, end), quantity)) continue;
            const std::size_t before = first - (first > 1 && lists("de of", words[first - 1]) ? 2 : 1);
            if (lists("1000 x1000 millier milliers million millions thousands dixiemes", words[before])) first = before;
            const bool by_area = end < words.size() && lists("km2 ha", words[end]);
            return text(first, end + (by_area ? 1 : 0));
        }
    }
    return "";
}

/// Whether a header that is not quite a known one could still be that of the flows, the rain or the stages: by a word
/// of its name, as in `Pluie corrigée`, or for flows by its unit alone.
bool could_hold(const Header& header, const Field& field) {
    const Names words = split(header.name, '_');
    const auto has = [&](std::string_view listed) {
        return std::ranges::any_of(words, [&](const std::string& word) { return lists(listed, word); });
    };
    const auto is = [&](const Field* other) { return unit_if_named(header, *other).has_value(); };
    if (has("lower upper inf sup borne sd error erreur ecart incertitude uncertainty date heure code qualite quality "
            "qualification flag duree module capacite seuil batterie tension") ||
        std::ranges::any_of(std::array{&field::lower, &field::upper, &field::flow_sd, &field::stage2}, is))
        return false;
    if (field.name == field::flow.name && stated_factor(unit_in(header, Quantity::flow), Quantity::flow)) return true;
    if (!unit_factor(header.unit, field.quantity)) return false;
    if (field.name == field::flow.name) return has("debit debits flow discharge");
    if (field.name == field::rain.name)
        return has("pluie pluies rain rainfall precipitation precipitations") && !has("cumulee cumulees cumulative");
    return field.name == field::stage.name && has("hauteur stage cote niveau level");
}

} // namespace

std::string_view Table::first_text(std::size_t column) const {
    for (std::size_t row = 0; row < rows(); ++row) {
        stop_if_cancelled(row + 1);
        if (!says_missing(cells_.at(row, column))) return cells_.at(row, column);
    }
    return "";
}

void Table::warn_of_unused(const std::vector<std::size_t>& used, const Names& known_names) const {
    ColumnsInUse alone;
    ColumnsInUse& in_use = in_use_ != nullptr ? *in_use_ : alone;
    for (const Remark& warning : std::exchange(in_use.warnings, {})) log_->withdraw(warning);
    in_use.taken.insert(used.begin(), used.end());
    const auto warn = [&](Phrase text) {
        in_use.warnings.push_back({cells_.header_where(), text});
        log_->warn(cells_.header_where(), std::move(text));
    };
    Names unused;
    for (std::size_t column = 0; column < headers_.size(); ++column) {
        if (in_use.taken.contains(column) || first_text(column).empty()) continue;
        const std::string& header = cells_.headers[column];
        if (header.empty()) warn(tr("column {} has no header, and is not used", column + 1));
        else if (header.size() > 3 && !nearest_name(header, known_names).empty())
            warn(tr("the column '{}' is not used: {}", header, suggest(header, known_names)));
        else unused.push_back("'" + shorten(header, 50) + "'");
    }
    if (!unused.empty())
        warn(tr_n("the column {} is not used; `gradex reference` lists the headers that are",
                  "the columns {} are not used; `gradex reference` lists the headers that are", unused.size(),
                  list_of(unused, 30)));
}

Column Table::with_unit(std::size_t index, const Field& field, std::string unit) const {
    if ((unit.empty() || !unit_factor(unit, field.quantity)) && stated_factor(source_.unit, field.quantity))
        unit = source_.unit;
    const auto factor = unit_factor(unit, field.quantity);
    if (!factor)
        fail(cells_.header_where(),
             tr("the unit '{}' of column '{}' is not known as one for {}: convert it to {}, or give `unit` if the "
                "header is wrong",
                unit, cells_.headers[index], field.name, term_in_words(unit_of(field.quantity))));
    return {index, *factor, std::move(unit)};
}

Column Table::find(const Field& field) const {
    std::vector<std::size_t> found;
    for (const bool exactly : {true, false}) {
        for (std::size_t i = 0; i < headers_.size(); ++i) {
            if (exactly ? headers_[i].name == field.name : unit_if_named(headers_[i], field).has_value())
                found.push_back(i);
        }
        if (!found.empty()) break;
    }
    if (found.empty()) return {};
    if (headers_[found.front()].name != field.name) {
        for (std::size_t i = 0; i < headers_.size(); ++i) {
            if (index_of(found, i) == none && could_hold(headers_[i], field) && starts_with_digit(first_text(i)))
                found.push_back(i);
        }
    }
    if (found.size() > 1 && !source_.column.empty() && index_of(found, named(source_.column)) != none)
        found = {named(source_.column)};
    const auto is_empty = [&](std::size_t column) { return first_text(column).empty(); };
    if (found.size() > 1 && !std::ranges::all_of(found, is_empty)) std::erase_if(found, is_empty);
    if (found.size() > 1) {
        fail(cells_.header_where(), tr("both '{}' and '{}' could be the column {}: rename one, or choose with `column`",
                                       cells_.headers[found[0]], cells_.headers[found[1]], field.name));
    }
    const Header& header = headers_[found.front()];
    return with_unit(found.front(), field, unit_if_named(header, field).value_or(unit_in(header, field.quantity)));
}

Column Table::require(const Field& field) const {
    Column column = find(field);
    if (!column)
        fail(cells_.header_where(),
             tr("the column {} is missing: the header has {}", field.name, list_of(cells_.headers)));
    return column;
}

std::size_t Table::named(std::string_view header) const {
    const std::size_t exact = index_of(cells_.headers, header);
    return exact != none ? exact : index_of(headers_, parse_header(header).name, &Header::name);
}

Column Table::as(const Field& field, std::string_view header, std::string_view unit) const {
    const std::size_t index = named(header);
    if (index == none)
        fail(cells_.header_where(), tr("there is no column '{}': {}", header, suggest(header, cells_.headers)));
    std::string own = unit_if_named(headers_[index], field).value_or(headers_[index].unit);
    if (own.empty()) own = unit_in(headers_[index], field.quantity);
    const auto own_factor = unit_factor(own, field.quantity);
    if (!unit.empty() && !own.empty() && own_factor && unit_factor(unit, field.quantity) != own_factor) {
        fail(source_.named_at,
             tr("the unit '{}' contradicts the header '{}': drop one of them", unit, cells_.headers[index]));
    }
    return with_unit(index, field, unit.empty() ? own : std::string(unit));
}

Column Table::main_column(const Field& field) const {
    if (!source_.column.empty()) return as(field, source_.column, source_.unit);
    for (std::size_t i = 0; i < headers_.size() && !source_.unit.empty();
         ++i) { // `unit` also settles a unit that is not known
        const auto unit = unit_if_named(headers_[i], field);
        if (unit && !unit_factor(*unit, field.quantity)) return as(field, cells_.headers[i], source_.unit);
    }
    const Column column = find(field);
    return column ? as(field, cells_.headers[column.index], source_.unit) : column;
}

} // namespace gradex::formats
