#include "core/text.hpp"
#include "report/words/terms.hpp"

namespace gradex::report {
namespace {

/// In the order of `model::Parameter`.
// clang-format off
constexpr auto parameter_words = std::to_array<Term>({
    {"rfu_mm", Translatable("Capacity of the top store, RFU")},
    {"drainage_days", Translatable("Drainage time of the soil")},
    {"leak_mm_per_day", Translatable("Deep leak")},
    {"beta", Translatable("Coefficient of fast runoff")},
    {"slow_hours", Translatable("Time constant of slow runoff")},
    {"j_factor", Translatable("Factor on J")},
    {"tc_factor", Translatable("Factor on Tc")},
    {"groundwater_share", Translatable("Share of the leak that returns")},
    {"groundwater_days", Translatable("Time constant of the groundwater")},
    {"runoff_coefficient", Translatable("Runoff coefficient")},
    {"initial_loss_ratio", Translatable("Initial loss over J")},
    {"nash_stores", Translatable("Stores of the Nash cascade")},
    {"x1_mm", Translatable("X1, production store")},
    {"x2_mm_per_day", Translatable("X2, daily exchange")},
    {"x2_mm_per_hour", Translatable("X2, hourly exchange")},
    {"x3_mm", Translatable("X3, routing store")},
    {"x4_days", Translatable("X4, time base of GR4J")},
    {"x4_hours", Translatable("X4, time base of GR4H")},
    {"horner_alpha", Translatable("Horner's α")},
    {"horner_beta", Translatable("Horner's β")},
    {"recovery_days", Translatable("Recovery time of the losses")},
    {"lag_factor", Translatable("Factor on the urban lag")},
    {"celerity_m_s", Translatable("Celerity of the flood")},
    {"muskingum_x", Translatable("Muskingum's x")},
    {"subreaches", Translatable("Parts of a reach")},
    {"strickler", Translatable("Strickler of the channel")},
    {"width_m", Translatable("Width of the bed")},
    {"side_slope", Translatable("Slope of the banks")},
    {"bank_height_m", Translatable("Height of the banks")},
    {"plain_width_m", Translatable("Width of the flood plain")},
    {"plain_strickler", Translatable("Strickler of the flood plain")},
    {"strickler_factor", Translatable("Factor on the Strickler coefficients")},
    {"melt_mm_per_degree_day", Translatable("Melt factor")},
    {"thermal_inertia", Translatable("Thermal inertia of the snow")},
    {"full_cover_mm", Translatable("Snow for a full cover")},
    {"rfu_fill", Translatable("Initial fill of the top store")},
    {"saturation", Translatable("Initial saturation")},
    {"saturation_factor", Translatable("Factor on the saturation")},
    {"groundwater_mm", Translatable("Initial groundwater")},
    {"production_fill", Translatable("Initial fill of X1")},
    {"routing_fill", Translatable("Initial fill of X3")},
    {"rain_factor", Translatable("Factor on the rain")},
});
// clang-format on
static_assert(parameter_words.size() == model::parameter_count);

/// Symbols are the same in every language; words are not.
std::string unit_in_words(std::string_view unit, const Voice& say) {
    if (unit == "days") return say("days");
    if (unit == "mm/°C/d") return say("mm/°C/d");
    return unit == "mm/day" ? say("mm/day") : std::string(unit);
}

} // namespace

std::string parameter_in_words(model::Parameter id, const Voice& say, bool with_unit) {
    const std::string words = say(parameter_words.at(static_cast<std::size_t>(id)).words.phrase());
    const std::string_view unit = model::info(id).unit;
    return unit.empty() || !with_unit ? words : words + " (" + unit_in_words(unit, say) + ")";
}

std::string key_in_words(std::string_view key, const Voice& say) {
    for (const model::ParameterInfo& parameter : model::parameter_table()) {
        if (key == parameter.name) return parameter_in_words(parameter.id, say);
        if (!key.ends_with(fmt::format(".{}", parameter.name))) continue;
        std::string_view owner = key.substr(0, key.size() - parameter.name.size() - 1);
        if (owner.starts_with("groups.") || owner.starts_with("events.")) owner.remove_prefix(owner.find('.') + 1);
        return fmt::format("{}, {}", parameter_in_words(parameter.id, say), owner);
    }
    // The threshold and the length of a historical period carry its number.
    const std::size_t digits = key.find_first_of("123456789");
    const std::string_view number = digits == std::string_view::npos ? "" : key.substr(digits, key.find('_') - digits);
    if (key == fmt::format("threshold{}_m3s", number) && !number.empty())
        return say("Perception threshold {} (m³/s)", number);
    if (key == fmt::format("years{}", number) && !number.empty()) return say("Historical period {} (years)", number);
    return in_words(key, say);
}

} // namespace gradex::report
