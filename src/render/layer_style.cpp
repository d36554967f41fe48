#include "render/layer_style.hpp"

#include "core/unicode.hpp"
#include "render/figure/map.hpp"

namespace gradex::render {
namespace {

/// `size` is the width of a line, in millimetres.
std::string symbol_of(gis::ShapeKind kind, std::size_t name, std::string_view colour, double size) {
    constexpr std::array<std::string_view, 3> kinds{"marker", "line", "fill"};
    constexpr std::array<std::string_view, 3> classes{"SimpleMarker", "SimpleLine", "SimpleFill"};
    const auto option = [](std::string_view key, std::string_view value) {
        return fmt::format(R"(<Option type="QString" name="{}" value="{}"/>)", key, value);
    };
    const std::string rgb = fmt::format("{},255", fmt::join(rgb_of(colour), ","));
    const std::string options =
        kind == gis::ShapeKind::line
            ? option("line_color", rgb) + option("line_width", fmt::format("{:.2f}", size)) +
                  option("capstyle", "round")
            : option("color", rgb) +
                  option("outline_color", kind == gis::ShapeKind::point ? "255,255,255,255" : "96,113,122,255") +
                  option("outline_width", "0.2") + option("size", "2.2");
    return fmt::format(
        R"(<symbol type="{}" name="{}" alpha="{}"><layer class="{}" enabled="1"><Option type="Map">{}</Option></layer></symbol>)",
        kinds.at(static_cast<std::size_t>(kind)), name, kind == gis::ShapeKind::polygon ? 0.7 : 1,
        classes.at(static_cast<std::size_t>(kind)), options);
}

std::string renderer_of(const gis::MapLayer& layer, const LayerLook& look, const Voice& say) {
    const std::string& by = look.by;
    const bool lines = layer.kind == gis::ShapeKind::line;
    const std::string_view plain = lines ? "#08457e" : (layer.kind == gis::ShapeKind::point ? "#d55e00" : "#c7e9b4");
    Numbers values;
    for (std::size_t row = 0; !by.empty() && row < layer.table.rows(); ++row) {
        if (const auto* value = std::get_if<double>(&layer.table.at(row, layer.table.column(by))))
            values.push_back(*value);
    }
    if (values.empty())
        return fmt::format(R"(<renderer-v2 type="singleSymbol"><symbols>{}</symbols></renderer-v2>)",
                           symbol_of(layer.kind, 0, plain, 0.6));
    const Shades shades(values);
    const std::vector<LegendEntry> legend = shades.legend(say);
    std::string ranges;
    std::string symbols;
    for (std::size_t i = 0; i < legend.size(); ++i) {
        constexpr double open_end = 1e12; // so that an edited value is still drawn
        ranges += fmt::format(R"(<range lower="{}" upper="{}" symbol="{}" label="{}" render="true"/>)",
                              i == 0 ? -open_end : shades.start_of(i),
                              i + 1 == legend.size() ? open_end : shades.start_of(i + 1), i,
                              xml_escaped(say("{}: {}", look.titles.at(layer.table.column(by)), legend[i].label)));
        symbols += symbol_of(layer.kind, i, lines ? plain : legend[i].pen.colour,
                             0.3 + 1.2 * real(i + 1) / real(legend.size()));
    }
    return fmt::format(
        R"x(<renderer-v2 type="graduatedSymbol" attr="coalesce({}, 0)" graduatedMethod="GraduatedColor"><ranges>{}</ranges>)x"
        "<symbols>{}</symbols></renderer-v2>",
        by, ranges, symbols);
}

} // namespace

std::string layer_style(const gis::MapLayer& layer, const LayerLook& look, const Voice& say) {
    std::string qml = fmt::format(
        R"(<!DOCTYPE qgis><qgis version="3.22.0" styleCategories="Symbology|Labeling|Fields" labelsEnabled="{}">{})",
        look.label.empty() ? 0 : 1, renderer_of(layer, look, say));
    if (!look.label.empty())
        qml += fmt::format(
            R"(<labeling type="simple"><settings><text-style fieldName="{}" isExpression="1" fontFamily="Arial" fontWeight="50" fontSize="8" )"
            R"(textColor="27,38,44,255" textOpacity="1"><text-buffer bufferDraw="1" bufferSize="0.7" bufferSizeUnits="MM" )"
            R"(bufferColor="255,255,255,255" bufferOpacity="1"/></text-style><placement placement="{}" dist="1" distUnits="MM"/>)"
            R"(<rendering drawLabels="1"/></settings></labeling>)",
            xml_escaped(look.label), layer.kind == gis::ShapeKind::line ? 2 : 0);
    qml += "<aliases>";
    for (std::size_t i = 0; i < look.titles.size(); ++i)
        qml += fmt::format(R"(<alias field="{}" index="{}" name="{}"/>)", xml_escaped(layer.table.columns()[i]), i + 1,
                           xml_escaped(look.titles[i]));
    return qml + "</aliases></qgis>";
}

} // namespace gradex::render
