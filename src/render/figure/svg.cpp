#include "render/figure/svg.hpp"

#include "core/unicode.hpp"
#include "formats/images.hpp"
#include "formats/number_text.hpp"

#include <fmt/format.h>

namespace gradex::render {
namespace {

struct SvgWriter {
    void append_path(const Path& path) {
        for (std::size_t i = 0; i < path.size(); ++i) {
            formats::append_fixed(body += i == 0 ? 'M' : 'L', path[i].x, 1);
            formats::append_fixed(body += ' ', path[i].y, 1);
        }
    }

    void operator()(const Stroke& stroke) {
        const Pen& pen = stroke.pen;
        body += "<path d=\"";
        append_path(stroke.path);
        body +=
            fmt::format(R"(" fill="none" stroke="{}" stroke-width="{:.3g}" stroke-linejoin="round"{}/>)", pen.colour,
                        pen.width, pen.dashes.empty() ? "" : fmt::format(R"( stroke-dasharray="{}")", pen.dashes));
    }

    void operator()(const Fill& fill) {
        body += "<path d=\"";
        for (const Path& ring : fill.shape.paths) {
            append_path(ring);
            body += 'Z';
        }
        body +=
            fmt::format(R"(" fill="{}" fill-rule="evenodd"{}{}/>)", fill.colour.empty() ? "none" : fill.colour,
                        fill.opacity < 1 ? fmt::format(R"( fill-opacity="{}")", fill.opacity) : "",
                        fill.rim.empty() ? "" : fmt::format(R"( stroke="{}" stroke-width="{}")", fill.rim, rim_width));
    }

    void operator()(const Disc& disc) {
        body += fmt::format(R"(<circle cx="{:.1f}" cy="{:.1f}" r="{:.1f}" fill="{}" stroke="{}" stroke-width="{}"/>)",
                            disc.centre.x, disc.centre.y, disc.radius, disc.colour, disc.rim.colour, disc.rim.width);
    }

    void operator()(const Label& label) {
        constexpr std::array anchors{"start", "middle", "end"};
        const auto& [at, words, lettering] = label;
        const std::string place = lettering.upright
                                      ? fmt::format(R"x(transform="translate({:.1f} {:.1f}) rotate(-90)")x", at.x, at.y)
                                      : fmt::format(R"(x="{:.1f}" y="{:.1f}")", at.x, at.y);
        const std::string start = fmt::format(R"(<text {} font-size="{:.3g}" text-anchor="{}"{})", place,
                                              lettering.size, anchors.at(static_cast<std::size_t>(lettering.anchor)),
                                              lettering.bold ? R"( font-weight="bold")" : "");
        if (lettering.halo)
            body += fmt::format(R"({} fill="#fff" stroke="#fff" stroke-width="3" stroke-linejoin="round">{}</text>)",
                                start, xml_escaped(words));
        body += fmt::format("{} fill=\"{}\">{}</text>\n", start, ink, xml_escaped(words));
    }

    void operator()(const Bitmap& bitmap) {
        const auto& [low, high] = bitmap.box;
        body += fmt::format(R"(<image xmlns:xlink="http://www.w3.org/1999/xlink" x="{:.1f}" y="{:.1f}" width="{:.1f}" )"
                            R"(height="{:.1f}" preserveAspectRatio="none" xlink:href="{}"/>)",
                            low.x, low.y, high.x - low.x, high.y - low.y,
                            formats::data_address(formats::png_of(bitmap.pixels, bitmap.columns)));
    }

    std::string body;
};

} // namespace

std::string to_svg(const Drawing& drawing) {
    SvgWriter writer;
    for (const Mark& mark : drawing.marks) std::visit(writer, mark);
    return fmt::format(
        R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0}" height="{1}" viewBox="0 0 {0} {1}" font-family="Arial, Liberation Sans, sans-serif">)"
        R"(<rect width="{0}" height="{1}" fill="#fff"/>{2}</svg>)"
        "\n",
        drawing.width, drawing.height, writer.body);
}

} // namespace gradex::render
