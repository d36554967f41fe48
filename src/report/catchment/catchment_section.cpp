#include "report/catchment/catchment_section.hpp"

#include "model/loss/soil_capacity.hpp"
#include "model/methods.hpp"
#include "report/catchment/facts.hpp"

namespace gradex::report {
namespace {

struct MethodText {
    std::string_view name;
    Translatable text;
};

// clang-format off
constexpr std::array<MethodText, 15> method_texts{{
    {"loss soil_store", Translatable("Losses: a top store (RFU) overflows into a soil store that absorbs at the rate (1 − W/J)², which is the SCS law. The soil drains to the river and leaks; runoff is part fast, part slow. The structure is published, and the equations are reconstructed.")},
    {"loss horner", Translatable("Urban losses: Horner's law, on the impervious share of the area.")},
    {"loss constant", Translatable("Losses: a constant runoff coefficient.")},
    {"loss curve_number", Translatable("Losses: the SCS curve number.")},
    {"loss gr4j", Translatable("From rain to flow: GR4J (Perrin and others, 2003), with a production store, two unit hydrographs, a routing store and an exchange with the ground outside the basin.")},
    {"loss gr4h", Translatable("From rain to flow: GR4H (Mathevet, 2005), the hourly form of GR4J.")},
    {"transfer socose", Translatable("Transfer: the SOCOSE unit hydrograph, with its whole tail.")},
    {"transfer linear_reservoir", Translatable("Transfer: a linear reservoir, whose constant is the lag.")},
    {"transfer scs", Translatable("Transfer: the SCS unit hydrograph.")},
    {"transfer nash", Translatable("Transfer: a Nash cascade.")},
    {"routing linear_reservoir", Translatable("Routing: a linear reservoir for each reach, with K = length / celerity.")},
    {"routing lag", Translatable("Routing: a pure delay of length / celerity.")},
    {"routing muskingum", Translatable("Routing: Muskingum, with K = length / celerity.")},
    {"routing muskingum_cunge", Translatable("Routing: Muskingum-Cunge, on a trapezoid with a flood plain.")},
    {"routing saint_venant", Translatable("Routing: the full Saint-Venant equations in one dimension, on cross-sections, with backwater through confluences.")},
}};
// clang-format on

} // namespace

void describe_catchment(Document& document, const study::Catchment& catchment) {
    const Voice& say = document.say;
    const model::Network& network = catchment.network;
    const std::size_t subcatchments = network.subcatchments.size();
    const std::size_t reaches = network.reaches.size();
    const double area_km2 = sum_of(numbers_of(network.subcatchments, &model::Subcatchment::area_km2));
    const double urban_km2 = sum_of(
        numbers_of(network.subcatchments, [](const model::Subcatchment& one) { return one.urban ? one.area_km2 : 0; }));
    std::string text = say("The catchment “{}” covers {} km², in {}", catchment.name, say.number(area_km2),
                           say.counted("{} sub-catchment", "{} sub-catchments", subcatchments, subcatchments));
    text += reaches == 0 ? "." : say.counted(" joined by {} reach.", " joined by {} reaches.", reaches, reaches);
    if (urban_km2 > 0) text += say(" Urban sub-catchments make {} % of it.", say.number(100 * urban_km2 / area_km2, 2));
    document.paragraph(text);
    if (Names structures = described(structure_facts(catchment, say), say); !structures.empty())
        document.bullets(std::move(structures));
    TextTable parameters{say("Parameters of the model"), {say("Parameter"), say("Value"), say("Default")}, 1, {}};
    for (const model::ParameterKey key : catchment.parameters_in_use()) {
        if (key.id == model::Parameter::saturation) continue; // given by return period or by event
        parameters.rows.push_back({key_in_words(catchment.name_of(key), say), say.plain(catchment.parameters.get(key)),
                                   say.plain(model::info(key.id).fallback)});
    }
    document.show(std::move(parameters));
}

void add_subcatchments(Document& document, const study::Catchment& catchment, std::string_view whole_in) {
    const Voice& say = document.say;
    const model::Network& network = catchment.network;
    const std::size_t most = Document::most_rows + 1;
    TextTable land{say("Sub-catchments. CN = 25400 / (J + 254); an urban one has its lag for Tc"),
                   {say("Sub-catchment"), say("Node"), say("Type"), say("Rain zone"), say("Area (km²)"),
                    say("Length (m)"), say("Slope (%)"), "CN", "J (mm)", "Tc (min)", say("Imperv."),
                    say("J with its factor"), say("Tc with its factor")},
                   4,
                   {}};
    TextTable own_values{
        say("Values that differ from those of the catchment"), {say("Element"), say("Own values")}, 2, {}};
    const auto add_own = [&](const std::string& element, const model::Overrides& overrides) {
        Names own;
        for (const auto& [id, value] : overrides.own)
            own.push_back(parameter_in_words(id, say) + " = " + say.plain(value));
        if (overrides.group != none) own.push_back(say("group {}", catchment.groups[overrides.group]));
        if (!own.empty() && own_values.rows.size() < most)
            own_values.rows.push_back({element, fmt::format("{}", fmt::join(own, say("; ")))});
    };
    for (const std::size_t i : in_natural_order(ids_of(network.subcatchments))) {
        const model::Subcatchment& one = network.subcatchments[i];
        add_own(one.id, one.overrides);
        if (land.rows.size() == most) continue;
        land.rows.push_back({one.id, one.node, one.urban ? say("urban") : say("rural"), one.rain_zone,
                             say.number(one.area_km2), say.fixed(one.length_m, 0), say.number(100 * one.slope, 2),
                             say.fixed(model::curve_number_from_j(one.j_mm), 1), say.fixed(one.j_mm, 0),
                             say.number(one.response_min, 2), say.fixed(one.imperviousness, 2),
                             say.fixed(catchment.applied_j_mm(one), 0),
                             say.number(catchment.applied_response_min(one), 2)});
    }
    TextTable reaches{
        say("Reaches"), {say("From"), say("To"), say("Routing"), say("Length (m)"), say("Slope (%)")}, 3, {}};
    Names sources;
    for (const model::Reach& reach : network.reaches) sources.push_back(reach.from);
    for (const std::size_t i : in_natural_order(sources)) {
        const model::Reach& reach = network.reaches[i];
        add_own(say("Reach from {}", reach.from), reach.overrides);
        if (reaches.rows.size() < most)
            reaches.rows.push_back({reach.from, reach.to, in_words(reach.method->name, say),
                                    say.fixed(reach.length_m, 0), say.number(100 * reach.slope, 2)});
    }
    document.show(without_empty_columns(std::move(land)), whole_in);
    document.show(without_empty_columns(std::move(reaches)));
    document.show(std::move(own_values));
}

Names model_methods(const study::Catchment& catchment, const Voice& say) {
    Names used;
    const auto add = [&](std::string_view kind, const auto& methods, const auto& is_used) {
        for (const auto& method : methods) {
            const std::string name = fmt::format("{} {}", kind, method.name);
            const MethodText* text = find_named(method_texts, name);
            if (is_used(&method)) used.push_back(text != nullptr ? say(text->text.phrase()) : name);
        }
    };
    const model::Network& network = catchment.network;
    add("loss", model::loss_methods(),
        [&](const auto* method) { return index_of(catchment.losses_in_use(), method) != none; });
    add("transfer", model::transfer_methods(), [&](const auto* method) {
        return index_of(network.subcatchments, method, &model::Subcatchment::transfer) != none;
    });
    add("routing", model::routing_methods(),
        [&](const auto* method) { return index_of(network.reaches, method, &model::Reach::method) != none; });
    if (std::ranges::any_of(network.subcatchments,
                            [](const model::Subcatchment& one) { return one.pervious.has_value(); }))
        used.push_back(say("The pervious ground of urban sub-catchments runs off as rural land."));
    if (catchment.has_snow)
        used.push_back(say("Snow gathers and melts by degree-days in five height bands of each sub-catchment, after "
                           "CemaNeige (Valéry and others, 2014)."));
    if (!network.reservoirs.empty())
        used.push_back(say("Reservoirs are level pools; the flow at their node is their outflow."));
    used.push_back(say("A flow is the mean over its step. Every run checks its water balance."));
    return used;
}

ResultTable& balance_table(Document& document) {
    return document.table("balance", {"run", "error_fraction", "rain_m3", "inflow_m3", "lost_m3", "outflow_m3",
                                      "storage_gain_m3", "exchange_m3"});
}

void add_balance(ResultTable& table, std::string run, const model::Balance& balance) {
    table.add({std::move(run), balance.error_fraction(), balance.rain, balance.inflow, balance.lost, balance.outflow,
               balance.gained, balance.exchanged});
}

Names reservoir_columns(Names first) {
    first.insert(first.end(),
                 {"highest_level_m", "highest_volume_m3", "spilled_m3", "peak_inflow_m3s", "peak_outflow_m3s"});
    return first;
}

std::vector<Cell> reservoir_cells(std::vector<Cell> first, const model::ReservoirReport& report) {
    first.insert(first.end(), {report.highest_level_m, report.highest_volume_m3, report.spilled_m3,
                               report.peak_inflow_m3s, report.peak_outflow_m3s});
    return first;
}

TextTable reservoir_table(std::string second_header, const Voice& say) {
    return {say("Reservoirs"),
            {say("Reservoir"), std::move(second_header), say("Highest level (m)"), say("Stored (10³ m³)"),
             say("Spilled (10³ m³)"), say("Peak in (m³/s)"), say("Peak out (m³/s)")},
            2,
            {}};
}

Names reservoir_row(std::string name, std::string second, const model::ReservoirReport& report, const Voice& say) {
    return {std::move(name),
            std::move(second),
            say.fixed(report.highest_level_m, 2),
            say.number(report.highest_volume_m3 / 1000),
            say.number(report.spilled_m3 / 1000),
            say.number(report.peak_inflow_m3s),
            say.number(report.peak_outflow_m3s)};
}

} // namespace gradex::report
