// These programs draw straight lines between points, while the model gives means over steps. A mean is therefore put at
// the middle of its step, and the first and last are repeated at the two ends: peak and volume both stay as they are.
#include "formats/hydraulic/hydraulic_formats.hpp"

#include "core/task.hpp"
#include "formats/number_text.hpp"

namespace gradex::formats {
namespace {

/// Calls `visit(seconds, step)` for each point.
template <class Visit>
void each_point(const InflowSet& set, const Visit& visit) {
    const std::size_t steps = set.boundaries.front().flow_m3s.size();
    visit(0.0, std::size_t{0});
    for (std::size_t step = 0; step < steps; ++step) {
        stop_if_cancelled(step);
        visit((real(step) + 0.5) * set.step_s, step);
    }
    visit(real(steps) * set.step_s, steps - 1);
}

constexpr int flow_digits = 7;
constexpr int time_digits = 10;

std::vector<OutputFile> write_telemac(const InflowSet& set) {
    std::string text = "# " + set.title + "\n";
    std::string names = "T";
    std::string units = "s";
    for (std::size_t i = 0; i < set.boundaries.size(); ++i) {
        text += fmt::format("# Q({}): {}, {}\n", i + 1, set.boundaries[i].name,
                            set.boundaries[i].lateral ? "lateral" : "upstream");
        names += fmt::format(" Q({})", i + 1);
        units += " m3/s";
    }
    text += names + "\n" + units + "\n";
    each_point(set, [&](double seconds, std::size_t step) {
        append_number(text, seconds, time_digits);
        for (const Boundary& boundary : set.boundaries)
            append_number(text += ' ', boundary.flow_m3s[step], flow_digits);
        text += '\n';
    });
    return {{set.path + ".liq", std::move(text)}};
}

std::vector<OutputFile> write_mascaret(const InflowSet& set) {
    std::vector<OutputFile> files;
    for (const Boundary& boundary : set.boundaries) {
        std::string text = fmt::format("# {}\n# {}, {}\n# Temps (s) Debit (m3/s)\nS\n", set.title, boundary.name,
                                       boundary.lateral ? "lateral" : "upstream");
        each_point(set, [&](double seconds, std::size_t step) {
            append_number(text, seconds, time_digits);
            append_number(text += ' ', boundary.flow_m3s[step], flow_digits);
            text += '\n';
        });
        files.push_back({set.path + "-" + boundary.name + ".loi", std::move(text)});
    }
    return files;
}

std::vector<OutputFile> write_swmm(const InflowSet& set) {
    std::string text = ";; " + set.title + "\n;; Flows in m3/s, for FLOW_UNITS CMS; times in hours\n[INFLOWS]\n";
    for (const Boundary& boundary : set.boundaries) text += fmt::format("{0} FLOW Q_{0} FLOW 1.0 1.0\n", boundary.name);
    text += "\n[TIMESERIES]\n";
    for (const Boundary& boundary : set.boundaries) {
        const std::string start = "Q_" + boundary.name + " ";
        each_point(set, [&](double seconds, std::size_t step) {
            append_number(text += start, seconds / 3600, time_digits);
            append_number(text += ' ', boundary.flow_m3s[step], flow_digits);
            text += '\n';
        });
    }
    return {{set.path + ".inp", std::move(text)}};
}

/// The longest interval in the program's list that divides the step, and its name.
std::pair<double, std::string> hecras_interval(double step_s) {
    const auto divides = [&](double seconds) {
        return std::abs(step_s / seconds - std::round(step_s / seconds)) < 1e-9 && seconds <= step_s;
    };
    if (divides(86400)) return {86400, "1DAY"};
    for (const int hours : {12, 8, 6, 4, 3, 2, 1}) {
        if (divides(3600.0 * hours)) return {3600.0 * hours, fmt::format("{}HOUR", hours)};
    }
    for (const double unit_s : {60.0, 1.0}) {
        for (const int count : {30, 20, 15, 12, 10, 6, 5, 4, 3, 2, 1}) {
            if (divides(unit_s * count))
                return {unit_s * count, fmt::format("{}{}", count, unit_s == 60 ? "MIN" : "SEC")};
        }
    }
    fail({},
         tr("HEC-RAS has no interval that divides a step of {:g} s: change step_minutes, or exports.formats", step_s));
}

/// The program takes values at equal times from the start, so each is the mean of the two intervals around it.
std::vector<OutputFile> write_hecras(const InflowSet& set) {
    constexpr std::size_t width = 8;
    const auto [interval_s, interval] = hecras_interval(set.step_s);
    const std::size_t parts = whole(std::round(set.step_s / interval_s));
    std::string text = "Flow Title=" + set.title + "\n";
    for (const Boundary& boundary : set.boundaries) {
        const std::size_t intervals = boundary.flow_m3s.size() * parts;
        text += fmt::format("Boundary Location={}\nInterval={}\n{}Hydrograph= {} \n", boundary.name, interval,
                            boundary.lateral ? "Lateral Inflow " : "Flow ", intervals + 1);
        for (std::size_t i = 0; i <= intervals; ++i) {
            stop_if_cancelled(i);
            const double flow = (boundary.flow_m3s[(std::max<std::size_t>(i, 1) - 1) / parts] +
                                 boundary.flow_m3s[std::min(i, intervals - 1) / parts]) /
                                2;
            const int decimals =
                std::max(0, 6 - static_cast<int>(std::floor(std::log10(std::max(flow, 1.0) * 1.000001))));
            std::string field;
            append_fixed(field, flow, decimals);
            text.append(width - std::min(width, field.size()), ' ') += field;
            if (i % 10 == 9 || i == intervals) text += '\n';
        }
    }
    return {{set.path + "-hecras.txt", std::move(text)}};
}

constexpr std::array<HydraulicFormat, 4> all_hydraulic_formats{
    {{"telemac", write_telemac}, {"mascaret", write_mascaret}, {"swmm", write_swmm}, {"hecras", write_hecras}}};

} // namespace

std::span<const HydraulicFormat> hydraulic_formats() { return all_hydraulic_formats; }

} // namespace gradex::formats
