#include "report/catchment/catchment_section.hpp"

#include "model/methods.hpp"

namespace gradex::report {
namespace {

struct MethodText {
    std::string_view name;
    std::string_view english;
    std::string_view french;
};

// clang-format off
constexpr std::array<MethodText, 12> method_texts{{
    {"loss soil_store", "Losses: a top store (RFU) overflows into a soil store that absorbs at the rate (1 − W/J)², which is the SCS law. The soil drains to the river and leaks; runoff is part fast, part slow. The structure is published, and the equations are reconstructed.",
     "Production : la réserve superficielle (RFU) déborde dans un réservoir sol qui absorbe au taux (1 − W/J)², soit la loi du SCS. Le sol se ressuie vers la rivière et fuit en profondeur ; le ruissellement est en partie rapide, en partie lent. La structure est publiée, et les équations sont reconstituées."},
    {"loss horner", "Urban losses: Horner's law, on the impervious share of the area.", "Production urbaine : loi de Horner, sur la part imperméabilisée de la surface."},
    {"loss constant", "Losses: a constant runoff coefficient.", "Production : coefficient de ruissellement constant."},
    {"loss curve_number", "Losses: the SCS curve number.", "Production : méthode du Curve Number (SCS)."},
    {"transfer socose", "Transfer: the SOCOSE unit hydrograph, with its whole tail.", "Transfert : hydrogramme unitaire SOCOSE, avec toute sa queue."},
    {"transfer linear_reservoir", "Transfer: a linear reservoir, whose constant is the lag.", "Transfert : réservoir linéaire, dont la constante est le temps de réponse."},
    {"transfer scs", "Transfer: the SCS unit hydrograph.", "Transfert : hydrogramme unitaire du SCS."},
    {"transfer nash", "Transfer: a Nash cascade.", "Transfert : cascade de Nash."},
    {"routing linear_reservoir", "Routing: a linear reservoir for each reach, with K = length / celerity.", "Propagation : un réservoir linéaire par bief, avec K = longueur / célérité."},
    {"routing lag", "Routing: a pure delay of length / celerity.", "Propagation : simple translation de longueur / célérité."},
    {"routing muskingum", "Routing: Muskingum, with K = length / celerity.", "Propagation : Muskingum, avec K = longueur / célérité."},
    {"routing muskingum_cunge", "Routing: Muskingum-Cunge, on a trapezoid with a flood plain.", "Propagation : Muskingum-Cunge, sur une section trapézoïdale avec lit majeur."},
}};
// clang-format on

} // namespace

void describe_catchment(Document& document, const study::Catchment& catchment) {
    const Voice& say = document.say;
    const model::Network& network = catchment.network;
    double area_km2 = 0;
    TextTable land{
        say("Sub-catchments, before the factors on J and Tc", "Sous-bassins, avant les facteurs sur J et Tc"),
        {say("Sub-catchment", "Sous-bassin"), say("Node", "Nœud"), "Type", say("Rain zone", "Zone de pluie"),
         say("Area (km²)", "Surface (km²)"), "J (mm)", "Tc (min)", say("Imperv.", "Imperm."),
         say("Own values", "Valeurs propres")},
        4,
        {}};
    for (const model::Subcatchment& one : network.subcatchments) {
        area_km2 += one.area_km2;
        if (land.rows.size() > Document::most_rows) continue;
        Names own;
        for (const auto& [id, value] : one.overrides.own)
            own.push_back(fmt::format("{} {}", model::info(id).key(), say.plain(value)));
        if (one.overrides.group != none) own.push_back(catchment.groups[one.overrides.group]);
        land.rows.push_back({one.id, one.node, one.urban ? say("urban", "urbain") : "rural", one.rain_zone,
                             say.number(one.area_km2), say.fixed(one.j_mm, 0), say.number(one.response_min, 2),
                             say.fixed(one.imperviousness, 2), list_of(own)});
    }
    if (std::ranges::all_of(land.rows, [](const Names& row) { return row.back().empty(); })) {
        land.headers.pop_back();
        for (Names& row : land.rows) row.pop_back();
    }
    document.paragraph(say("The catchment “{}” has {} sub-catchments over {} km², and {} reaches.",
                           "Le bassin « {} » compte {} sous-bassins sur {} km², et {} biefs.", catchment.name,
                           network.subcatchments.size(), say.number(area_km2), network.reaches.size()));
    TextTable parameters{
        say("Parameters of the model", "Paramètres du modèle"),
        {say("Parameter", "Paramètre"), say("Unit", "Unité"), say("Value", "Valeur"), say("Default", "Par défaut")},
        2,
        {}};
    for (const model::ParameterKey key : catchment.parameters_in_use()) {
        const model::ParameterInfo& info = model::info(key.id);
        if (key.id == model::Parameter::saturation) continue; // given by return period or by event
        parameters.rows.push_back({catchment.name_of(key),
                                   info.unit == "days" ? say("days", "jours") : std::string(info.unit),
                                   say.plain(catchment.parameters.get(key)), say.plain(info.fallback)});
    }
    document.show(std::move(parameters));
    document.show(std::move(land));
}

Names model_methods(const study::Catchment& catchment, const Voice& say) {
    Names used;
    const auto add = [&](std::string_view kind, const auto& methods, const auto& is_used) {
        for (const auto& method : methods) {
            const std::string name = fmt::format("{} {}", kind, method.name);
            const MethodText* text = find_named(method_texts, name);
            if (is_used(&method)) used.push_back(text != nullptr ? say(text->english, text->french) : name);
        }
    };
    const model::Network& network = catchment.network;
    add("loss", model::loss_methods(), [&](const auto* method) {
        return index_of(network.subcatchments, method, &model::Subcatchment::loss) != none;
    });
    add("transfer", model::transfer_methods(), [&](const auto* method) {
        return index_of(network.subcatchments, method, &model::Subcatchment::transfer) != none;
    });
    add("routing", model::routing_methods(),
        [&](const auto* method) { return index_of(network.reaches, method, &model::Reach::method) != none; });
    if (!network.reservoirs.empty())
        used.push_back(say("Reservoirs are level pools; the flow at their node is their outflow.",
                           "Les retenues sont à plan d'eau horizontal ; le débit à leur nœud est leur débit sortant."));
    used.push_back(say("A flow is the mean over its step. Every run checks its water balance.",
                       "Un débit est la moyenne sur son pas de temps. Chaque calcul vérifie son bilan en eau."));
    return used;
}

ResultTable& balance_table(Document& document) {
    return document.table(
        "balance", {"run", "error_fraction", "rain_m3", "inflow_m3", "lost_m3", "outflow_m3", "storage_gain_m3"});
}

void add_balance(ResultTable& table, std::string run, const model::Balance& balance) {
    table.add({std::move(run), balance.error_fraction(), balance.rain, balance.inflow, balance.lost, balance.outflow,
               balance.gained});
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
    return {say("Reservoirs", "Retenues"),
            {say("Reservoir", "Retenue"), std::move(second_header), say("Highest level (m)", "Cote maximale (m)"),
             say("Stored (10³ m³)", "Stocké (10³ m³)"), say("Spilled (10³ m³)", "Déversé (10³ m³)"),
             say("Peak in (m³/s)", "Pointe entrante (m³/s)"), say("Peak out (m³/s)", "Pointe sortante (m³/s)")},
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
