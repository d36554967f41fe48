#include "report/hydraulics/levels_section.hpp"

#include "render/figure/chart.hpp"

namespace gradex::report {
namespace {

constexpr std::size_t most_floods_drawn = 6;

/// A way down the surveyed reaches: its sections, and their distances from its top.
struct Branch {
    std::string name;
    std::vector<std::size_t> sections;
    Numbers distances_km;
};

/// The longest first. Each other ends where it joins one before it.
std::vector<Branch> branches_of(const model::Network& network) {
    const std::vector<model::Node>& nodes = network.nodes();
    Numbers left_m(nodes.size());
    std::vector<std::size_t> tops;
    for (auto i = network.order().rbegin(); i != network.order().rend(); ++i) {
        if (!network.has_channel_below(*i)) continue;
        left_m[*i] = network.reaches[nodes[*i].reach].length_m + left_m[nodes[*i].downstream];
        tops.push_back(*i);
    }
    std::ranges::stable_sort(tops, std::greater(), [&](std::size_t node) { return left_m[node]; });
    std::vector<bool> taken(nodes.size());
    std::vector<Branch> branches;
    for (const std::size_t top : tops) {
        if (taken[top]) continue;
        Branch& branch = branches.emplace_back();
        std::size_t node = top;
        for (; network.has_channel_below(node) && !taken[node]; node = nodes[node].downstream) {
            taken[node] = true;
            const model::Reach& reach = network.reaches[nodes[node].reach];
            for (std::size_t s = 0; s < reach.channel->survey.sections.size(); ++s) {
                branch.sections.push_back(reach.first_section + s);
                branch.distances_km.push_back(
                    (left_m[top] - left_m[node] + reach.channel->survey.sections[s].distance_m) / 1000);
            }
        }
        branch.name = nodes[top].id + " – " + nodes[node].id;
    }
    return branches;
}

void add_long_profile(Document& document, const model::Network& network, const Branch& branch,
                      std::span<const FloodLevels> floods) {
    const Voice& say = document.say;
    const auto bed_m = [&](std::size_t s) { return network.sections()[s].shape->bed_m(); };
    Panel levels{.y = {say("Level (m)")}, .height = 250};
    Panel depths{.y = {say("Depth (m)"), Scale::linear, 0}, .height = 130};
    levels.traces.push_back(
        {Trace::Kind::line, say("bed"), {ink, 1.8}, branch.distances_km, numbers_of(branch.sections, bed_m)});
    for (std::size_t f = 0; f < floods.size(); ++f) {
        const auto add = [&](Trace::Kind kind, const std::string& label, const Pen& pen, const auto& level_m) {
            levels.traces.push_back({kind, label, pen, branch.distances_km, numbers_of(branch.sections, level_m)});
            depths.traces.push_back(
                {kind, "", pen, branch.distances_km,
                 numbers_of(branch.sections, [&](std::size_t s) { return level_m(s) - bed_m(s); })});
        };
        add(Trace::Kind::line, floods[f].name, line_pen(f), [&](std::size_t s) { return floods[f].levels[s].level_m; });
        if (known(max_of(floods[f].marks_m)))
            add(Trace::Kind::points, say("{}, marks", floods[f].name), point_pen(line_pen(f).colour, Marker::circle),
                [&](std::size_t s) { return floods[f].marks_m[s]; });
    }
    document.figure(
        "profile-" + branch.name, say("{}: the highest levels along the river.", branch.name),
        draw(Chart{branch.name, Axis{say("Distance downstream (km)"), Scale::linear, 0}, {levels, depths}}, say));
}

void add_cross_section(Document& document, const hydraulics::Section& shape, std::size_t section,
                       std::span<const FloodLevels> floods) {
    const Voice& say = document.say;
    const Numbers offsets_m = numbers_of(shape.points, &hydraulics::SurveyPoint::offset_m);
    const Numbers ground_m = numbers_of(shape.points, &hydraulics::SurveyPoint::level_m);
    Panel panel{.y = {say("Level (m)")}, .height = 180};
    for (std::size_t f = 0; f < floods.size(); ++f) {
        const double level_m = floods[f].levels[section].level_m;
        Trace water{Trace::Kind::line, floods[f].name, line_pen(f)};
        for (std::size_t i = 0; i + 1 < ground_m.size(); ++i) {
            const auto shore_m = [&](std::size_t end) {
                return ground_m[end] <= level_m ? offsets_m[end]
                                                : std::lerp(offsets_m[i], offsets_m[i + 1],
                                                            (level_m - ground_m[i]) / (ground_m[i + 1] - ground_m[i]));
            };
            const bool wet = std::min(ground_m[i], ground_m[i + 1]) < level_m;
            water.x.insert(water.x.end(), {wet ? shore_m(i) : offsets_m[i], wet ? shore_m(i + 1) : offsets_m[i]});
            water.y.insert(water.y.end(), 2, wet ? level_m : missing);
        }
        panel.traces.push_back(std::move(water));
    }
    panel.traces.push_back({Trace::Kind::line, say("ground"), {ink, 1.8}, offsets_m, ground_m});
    document.figure("section-" + shape.id, say("Section {}.", shape.id),
                    draw(Chart{shape.id, Axis{say("Offset (m)")}, {panel}}, say));
}

} // namespace

void add_levels_section(Document& document, const model::Network& network, std::span<const FloodLevels> floods,
                        std::size_t shown) {
    constexpr std::size_t most_branches = 6;
    constexpr std::size_t sections_drawn = 4;
    const std::vector<model::PlacedSection>& sections = network.sections();
    if (sections.empty()) return;
    const Voice& say = document.say;
    document.section("levels", say("Water levels"));
    document.paragraph(
        say("These are the mean levels of a one-dimensional model, for routing and ratings. They are no hazard map."));
    const auto drawn = floods.last(std::min(floods.size(), most_floods_drawn));
    const std::vector<Branch> branches = branches_of(network);
    for (const Branch& branch : std::span(branches).first(std::min(branches.size(), most_branches)))
        add_long_profile(document, network, branch, drawn);
    const std::vector<std::size_t>& stem = branches.front().sections;
    for (const double place : evenly_spaced(0, real(stem.size() - 1), std::min(stem.size(), sections_drawn))) {
        const std::size_t section = stem[whole(std::round(place))];
        add_cross_section(document, *sections[section].shape, section, drawn);
    }
    TextTable table{say("The highest values at each section: {}", floods[shown].name),
                    {say("Section"), say("Reach from"), say("Distance (m)"), say("Bed (m)"), say("Level (m)"), "m³/s",
                     say("Speed (m/s)"), "Froude"},
                    2,
                    {}};
    for (std::size_t s = 0; s < std::min(sections.size(), Document::most_rows + 1); ++s) {
        const study::SectionLevel& at = floods[shown].levels[s];
        table.rows.push_back({sections[s].id(), network.nodes()[sections[s].node].id,
                              say.fixed(sections[s].shape->distance_m, 0), say.fixed(sections[s].shape->bed_m(), 2),
                              say.fixed(at.level_m, 2), say.number(at.flow_m3s), say.fixed(at.speed_m_s, 1),
                              say.fixed(at.froude, 2)});
    }
    document.show(std::move(table), "levels.csv");
}

} // namespace gradex::report
