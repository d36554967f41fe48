#include "gis/gdal/netcdf.hpp"

namespace gradex::gis {
namespace {

using Variable = std::shared_ptr<GDALMDArray>;

std::string text_attribute(const GDALMDArray& variable, const std::string& name) {
    const auto attribute = variable.GetAttribute(name);
    const char* text = attribute ? attribute->ReadAsString() : nullptr;
    return text != nullptr ? std::string(trim(text)) : "";
}

/// Empty for a variable that is no coordinate: text, or too large.
Numbers coordinate_values(const GDALMDArray& variable) {
    const GUInt64 total = variable.GetTotalElementsCount();
    if (total == 0 || total > 10'000'000 || variable.GetDataType().GetClass() != GEDTC_NUMERIC) return {};
    std::vector<std::size_t> counts;
    for (const auto& dimension : variable.GetDimensions()) counts.push_back(dimension->GetSize());
    const std::vector<GUInt64> starts(counts.size());
    Numbers values(total);
    const bool read = variable.Read(starts.data(), counts.data(), nullptr, nullptr,
                                    GDALExtendedDataType::Create(GDT_Float64), values.data());
    const double scale = variable.GetScale();
    const double offset = variable.GetOffset();
    for (double& value : values) value = value * scale + offset;
    return read ? values : Numbers();
}

bool in_floats(const GDALMDArray& variable) { return variable.GetDataType().GetNumericDataType() == GDT_Float32; }

/// Some files give their valid range in unpacked values. Its type is then a float's and not the data's, and packing it
/// gives numbers that the data's type can hold.
bool given_unpacked(const GDALAttribute& limits, const GDALMDArray& variable) {
    const GDALDataType type = variable.GetDataType().GetNumericDataType();
    if (GDALDataTypeIsInteger(type) == 0 || GDALDataTypeIsFloating(limits.GetDataType().GetNumericDataType()) == 0 ||
        !(variable.GetScale() > 0) || (variable.GetScale() == 1 && variable.GetOffset() == 0))
        return false;
    return std::ranges::all_of(limits.ReadAsDoubleArray(), [&](double limit) {
        const double packed = (limit - variable.GetOffset()) / variable.GetScale();
        return std::abs(GDALAdjustValueToDataType(type, packed, nullptr, nullptr) - packed) < 2;
    });
}

/// CF conventions, 2.5.1: missing and valid values are stored ones.
void take_valid_values(const GDALMDArray& variable, NetcdfVariable& found) {
    const auto stored = [&](const std::string& name) {
        const auto attribute = variable.GetAttribute(name);
        if (!attribute || attribute->GetDataType().GetClass() != GEDTC_NUMERIC || variable.GetAttribute("_Unsigned"))
            return Numbers();
        const bool unpacked = name != "missing_value" && given_unpacked(*attribute, variable);
        found.range_unpacked = found.range_unpacked || unpacked;
        Numbers values = attribute->ReadAsDoubleArray();
        for (double& value : values) {
            if (unpacked) value = std::round((value - variable.GetOffset()) / variable.GetScale());
            if (in_floats(variable) && std::abs(value) <= std::numeric_limits<float>::max())
                value = static_cast<float>(value);
        }
        return values;
    };
    ValidValues& valid = found.valid;
    valid.missing_codes = stored("missing_value");
    if (const Numbers range = stored("valid_range"); range.size() == 2 && range[0] < range[1]) {
        valid.lowest = range[0];
        valid.highest = range[1];
    }
    for (const double lowest : stored("valid_min")) valid.lowest = known_or(lowest, -infinity);
    for (const double highest : stored("valid_max")) valid.highest = known_or(highest, infinity);
}

struct SpaceAxis {
    std::size_t dimension = none;
    Variable variable;
    bool in_degrees = false;
};

/// CF conventions, 4.1 and 4.2: a longitude is known by its unit, degrees_east or degree_E, and a latitude likewise.
/// Files that are less careful still name them.
SpaceAxis space_axis(const GDALMDArray& variable, const std::string& letter, const std::string& name,
                     const std::string& towards) {
    const auto& dimensions = variable.GetDimensions();
    for (std::size_t i = dimensions.size(); i-- > 0;) {
        const Variable axis = dimensions[i]->GetIndexingVariable();
        if (!axis || axis->GetDimensionCount() != 1 || axis->GetName() != dimensions[i]->GetName()) continue;
        std::string unit = fold(axis->GetUnit());
        std::erase_if(unit, [](char c) { return c == '_' || c == ' '; });
        if (unit.starts_with("degrees")) unit.erase(6, 1);
        const std::string own = fold(axis->GetName());
        const std::string standard = text_attribute(*axis, "standard_name");
        const bool named = own == name || own == name.substr(0, 3) || standard == name;
        const bool in_degrees = unit == "degree" + towards || unit == "degree" + towards.substr(0, 1) ||
                                (named && (unit.empty() || unit.starts_with("deg")));
        if (in_degrees || own == letter || fold(text_attribute(*axis, "axis")) == letter ||
            standard == "projection_" + letter + "_coordinate")
            return {i, axis, in_degrees};
    }
    return {};
}

/// The outer edge of the first cell, and the step. GDAL lets latitudes stray by a tenth of a degree without a word.
std::optional<std::array<double, 2>> edge_and_step(const SpaceAxis& axis, const std::filesystem::path& file) {
    Numbers centres = coordinate_values(*axis.variable);
    if (centres.size() < 2) return std::nullopt;
    for (std::size_t i = 1; i < centres.size() && axis.in_degrees; ++i)
        centres[i] += 360 * std::round((centres[i - 1] - centres[i]) / 360);
    const double step = (centres.back() - centres.front()) / real(centres.size() - 1);
    if (!std::isnormal(step)) return std::nullopt;
    for (std::size_t i = 0; i < centres.size(); ++i) {
        if (std::abs((centres[i] - centres.front()) / step - real(i)) > 0.25)
            fail({file.string()}, tr("the axis '{}' of this grid is not evenly spaced: resample it on regular cells",
                                     axis.variable->GetName()));
    }
    return std::array{centres.front() - step / 2, step};
}

/// A dimension or one of the `coordinates` (CF conventions, 5). That of a forecast's start comes after any other.
Variable time_coordinate(const GDALMDArray& variable, const std::function<Variable(const std::string&)>& named) {
    std::vector<Variable> candidates;
    for (const auto& dimension : variable.GetDimensions()) candidates.push_back(dimension->GetIndexingVariable());
    const std::size_t dimensions = candidates.size();
    for (const std::string& name : split(text_attribute(variable, "coordinates"), ' '))
        candidates.push_back(named(name));
    Variable best;
    int best_rank = 0;
    for (std::size_t i = 0; i < candidates.size(); ++i) {
        if (!candidates[i] || fold(candidates[i]->GetUnit()).find(" since ") == std::string::npos) continue;
        const std::string standard = text_attribute(*candidates[i], "standard_name");
        const bool own = i < dimensions;
        const bool valid = standard == "time" || candidates[i]->GetName().ends_with("time");
        const int rank = standard == "forecast_reference_time" ? (own ? 1 : 0) : (own ? 3 : (valid ? 2 : 0));
        if (rank <= best_rank) continue;
        best = candidates[i];
        best_rank = rank;
    }
    return best;
}

/// Bands run through the dimensions other than `x` and `y`, the last one fastest.
TimeAxis time_axis(const GDALMDArray& variable, std::size_t x, std::size_t y,
                   const std::function<Variable(const std::string&)>& named) {
    const Variable time = time_coordinate(variable, named);
    const Numbers values = time ? coordinate_values(*time) : Numbers();
    if (values.empty()) return {};
    std::vector<std::size_t> places{0}; // of each band among the values
    const auto& dimensions = variable.GetDimensions();
    for (std::size_t i = 0; i < dimensions.size(); ++i) {
        if (i == x || i == y) continue;
        if (real(places.size()) * real(dimensions[i]->GetSize()) > 1e7) return {};
        std::size_t stride = 0;
        for (const auto& own : time->GetDimensions())
            stride = own->GetFullName() == dimensions[i]->GetFullName() ? 1 : stride * own->GetSize();
        std::vector<std::size_t> finer;
        for (const std::size_t place : places) {
            for (std::size_t k = 0; k < dimensions[i]->GetSize(); ++k) finer.push_back(place + k * stride);
        }
        places = std::move(finer);
    }
    if (places.empty() || places.back() + 1 != values.size()) return {};
    const Variable bounds = named(text_attribute(*time, "bounds"));
    const Numbers ends = bounds ? coordinate_values(*bounds) : Numbers();
    TimeAxis axis;
    axis.units = time->GetUnit();
    axis.calendar = text_attribute(*time, "calendar");
    axis.single_precision = in_floats(*time) || (bounds && in_floats(*bounds));
    for (const std::size_t place : places) {
        axis.values.push_back(values[place]);
        if (ends.size() == 2 * values.size()) axis.bounds.push_back({ends[2 * place], ends[2 * place + 1]});
    }
    return axis;
}

} // namespace

NetcdfVariable describe_netcdf(const std::filesystem::path& file, const std::string& variable) {
    const GDALDatasetUniquePtr dataset = open_dataset(file, local_name(file), GDAL_OF_MULTIDIM_RASTER);
    const auto root = dataset->GetRootGroup();
    const Variable data =
        root ? root->ResolveMDArray((variable.find('/') == std::string::npos ? "" : "/") + variable, "/") : nullptr;
    NetcdfVariable found;
    if (!data || data->GetDimensionCount() < 2) return found;
    take_valid_values(*data, found);
    std::size_t column = data->GetDimensionCount() - 1;
    std::size_t row = column - 1;
    const SpaceAxis x = space_axis(*data, "x", "longitude", "east");
    const SpaceAxis y = space_axis(*data, "y", "latitude", "north");
    const auto across = x.variable ? edge_and_step(x, file) : std::nullopt;
    const auto down = y.variable ? edge_and_step(y, file) : std::nullopt;
    if (across && down && x.dimension != y.dimension) {
        found.cells.emplace();
        found.cells->columns = x.variable->GetTotalElementsCount();
        found.cells->rows = y.variable->GetTotalElementsCount();
        found.cells->origin = {(*across)[0], (*down)[0]};
        found.cells->cell = {(*across)[1], (*down)[1]};
        found.in_degrees = x.in_degrees && y.in_degrees && std::abs((*down)[0] + (*down)[1] / 2) <= 90.001;
        found.in_kilometres = fold(x.variable->GetUnit()).starts_with('k');
        if (x.dimension != column || y.dimension != row) {
            column = x.dimension;
            row = y.dimension;
            found.upright.reset(data->AsClassicDataset(column, row));
            if (!found.upright) fail({file.string()}, tr("cannot read this as a raster ({})", last_reason()));
        }
    }
    const std::string group = data->GetFullName().substr(0, std::max<std::size_t>(data->GetFullName().rfind('/'), 1));
    const auto named = [&](const std::string& name) {
        return name.empty() ? nullptr : root->ResolveMDArray(name, group);
    };
    found.time = time_axis(*data, column, row, named);
    if (const Variable time = time_coordinate(*data, named)) {
        found.time_name = time->GetName();
        if (const Variable bounds = named(text_attribute(*time, "bounds"))) found.bounds_units = bounds->GetUnit();
    }
    return found;
}

} // namespace gradex::gis
