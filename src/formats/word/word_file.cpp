#include "formats/word/word_file.hpp"

#include "core/embedded.hpp"
#include "core/numerics/numeric.hpp"
#include "core/unicode.hpp"
#include "formats/word/placeholders.hpp"
#include "formats/word/word_styles.hpp"

namespace gradex::formats {
namespace {

constexpr std::string_view relation = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
constexpr std::string_view word_type = "application/vnd.openxmlformats-officedocument.wordprocessingml.";
constexpr const char* types_part = "[Content_Types].xml";
constexpr const char* report_mark = "report";

std::string blank_part(std::string_view name) {
    return std::string(find_named(embedded_files(), fmt::format("formats/word/blank/{}.xml", name))->text);
}

std::string folder_of(const std::string& part) { return part.substr(0, part.rfind('/') + 1); }

std::string links_of(const std::string& part) {
    return folder_of(part) + "_rels/" + part.substr(part.rfind('/') + 1) + ".rels";
}

/// The parts that one links to for a purpose, such as `header`. The package itself has no name.
Names linked_parts(Parts& parts, const std::string& from, std::string_view purpose, const Location& where) {
    Names names;
    const XmlPart links(parts, links_of(from), where);
    for (const pugi::xml_node link : links.root().children()) {
        const std::string target = link.attribute("Target").value();
        if (std::string_view(link.attribute("Type").value()).ends_with(fmt::format("/{}", purpose)))
            names.push_back(target.starts_with('/') ? target.substr(1) : folder_of(from) + target);
    }
    return names;
}

void add_link(XmlPart& links, const std::string& id, std::string_view purpose, const std::string& target) {
    const pugi::xml_node link = links.root().append_child("Relationship");
    set_attribute(link, "Id", id);
    set_attribute(link, "Type", fmt::format("{}/{}", relation, purpose));
    set_attribute(link, "Target", target);
}

void set_type(XmlPart& types, const std::string& part, const std::string& type) {
    pugi::xml_node entry = types.root().find_child_by_attribute("PartName", ("/" + part).c_str());
    if (entry.empty()) entry = types.root().append_child("Override");
    set_attribute(entry, "PartName", "/" + part);
    set_attribute(entry, "ContentType", type);
}

/// Those of a body that is left out would travel unseen in the report.
void drop_pictures(Parts& parts, const std::string& main, const Location& where) {
    const Names pictures = linked_parts(parts, main, "image", where);
    XmlPart links(parts, links_of(main), where);
    for (const pugi::xml_node link : all_named(links.root(), "Relationship")) {
        if (std::string_view(link.attribute("Type").value()).ends_with("/image")) links.root().remove_child(link);
    }
    links.save();
    XmlPart types(parts, types_part, where);
    for (const std::string& name : pictures) {
        const auto links_to_it = [&](const auto& part) {
            return part.first.ends_with(".rels") &&
                   part.second.find(name.substr(name.rfind('/') + 1)) != std::string::npos;
        };
        if (std::ranges::any_of(parts, links_to_it)) continue;
        parts.erase(name);
        types.root().remove_child(types.root().find_child_by_attribute("PartName", ("/" + name).c_str()));
    }
    types.save();
}

/// A section that names no header or footer has those of the one before, which are about to go.
void inherit_headers(pugi::xml_node body, pugi::xml_node last) {
    std::vector<pugi::xml_node> sections = all_named(body, "w:sectPr");
    std::ranges::reverse(sections);
    for (const pugi::xml_node earlier : sections) {
        for (const char* kind : {"w:headerReference", "w:footerReference"}) {
            for (const pugi::xml_node link : earlier.children(kind)) {
                if (last.find_child_by_attribute(kind, "w:type", link.attribute("w:type").value()).empty())
                    last.prepend_copy(link);
            }
        }
    }
}

/// The page that a paragraph lies on is described at the end of its section.
pugi::xml_node section_after(pugi::xml_node node) {
    while (!node.empty() && node.name() != std::string_view("w:sectPr") &&
           node.child("w:pPr").child("w:sectPr").empty())
        node = node.next_sibling();
    return node.child("w:pPr").empty() ? node : node.child("w:pPr").child("w:sectPr");
}

bool holds_contents(pugi::xml_node body) {
    return std::ranges::any_of(all_named(body, "w:instrText"), [](pugi::xml_node field) {
        const std::string_view order = trim(field.text().get());
        return order.starts_with("TOC") && order.find("\\c") == std::string_view::npos;
    });
}

/// Word then fills in the page numbers of the contents as it opens the file.
void ask_to_update_fields(pugi::xml_node settings) {
    settings.remove_child("w:updateFields");
    const Names later =
        split("hdrShapeDefaults footnotePr endnotePr compat docVars rsids mathPr attachedSchema themeFontLang "
              "clrSchemeMapping doNotIncludeSubdocsInStats doNotAutoCompressPictures forceUpgrade captions "
              "readModeInkLockDown smartTagType schemaLibrary shapeDefaults doNotEmbedSmartTags "
              "decimalSymbol listSeparator",
              ' ');
    const pugi::xml_node next = settings.find_child([&](pugi::xml_node child) {
        const std::string name = child.name();
        return !name.starts_with("w:") || index_of(later, name.substr(2)) != none;
    });
    set_attribute(next.empty() ? settings.append_child("w:updateFields")
                               : settings.insert_child_before("w:updateFields", next),
                  "w:val", "true");
}

} // namespace

WordFile::WordFile() {
    parts_ = {{types_part, blank_part("types")},
              {"_rels/.rels", blank_part("package-links")},
              {"docProps/core.xml", blank_part("properties")},
              {"word/document.xml", blank_part("document")},
              {"word/_rels/document.xml.rels", blank_part("document-links")},
              {"word/footer.xml", blank_part("footer")}};
    Log unheard;
    prepare(unheard);
}

WordFile::WordFile(const fs::path& users_template, Log& log) : where_{users_template.string()} {
    constexpr std::size_t most_bytes = 200'000'000;
    std::optional<Parts> parts = unzipped(users_template, most_bytes);
    if (!parts) refuse_template(where_);
    parts_ = std::move(*parts);
    prepare(log);
}

std::string WordFile::part_for(std::string_view purpose) {
    if (const Names own = linked_parts(parts_, main_, purpose, where_); !own.empty()) return own.front();
    const std::string name = fmt::format("{}.xml", purpose);
    parts_[folder_of(main_) + name] = blank_part(purpose);
    XmlPart links(parts_, links_of(main_), where_);
    add_link(links, fmt::format("gradex-{}", purpose), purpose, name);
    links.save();
    XmlPart types(parts_, types_part, where_);
    set_type(types, folder_of(main_) + name, fmt::format("{}{}+xml", word_type, purpose));
    types.save();
    return folder_of(main_) + name;
}

void WordFile::prepare(Log& log) {
    const Names mains = linked_parts(parts_, "", "officeDocument", where_);
    if (mains.empty()) refuse_template(where_);
    main_ = mains.front();
    parts_.try_emplace(links_of(main_),
                       R"(<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships"/>)");
    if (!linked_parts(parts_, main_, "vbaProject", where_).empty()) refuse_template(where_);
    make_room(log);

    Parts ours{{"styles", blank_part("styles")}, {"numbering", blank_part("numbering")}};
    const XmlPart our_styles(ours, "styles", where_);
    const XmlPart our_numbering(ours, "numbering", where_);
    XmlPart styles(parts_, part_for("styles"), where_);
    XmlPart numbering(parts_, part_for("numbering"), where_);
    const auto is_heading = [](pugi::xml_node style) {
        return fold(style.child("w:name").attribute("w:val").value()) == "heading 1";
    };
    numbers_headings_ = styles.root().find_child(is_heading).empty();
    style_ids_ = complete_styles(styles.root(), numbering.root(), our_styles.root(), our_numbering.root());
    styles.save();
    if (parts_.at(part_for("numbering")) != ours.at("numbering")) numbering.save();
    XmlPart settings(parts_, part_for("settings"), where_);
    ask_to_update_fields(settings.root());
    settings.save();
    XmlPart types(parts_, types_part, where_);
    set_type(types, main_, fmt::format("{}document.main+xml", word_type));
    types.save();
    for (const char* purpose : {"header", "footer"}) {
        for (const std::string& name : linked_parts(parts_, main_, purpose, where_))
            warn_of_unknown_placeholders(XmlPart(parts_, name, where_).root(), where_, log);
    }
}

void WordFile::make_room(Log& log) {
    XmlPart main(parts_, main_, where_);
    pugi::xml_node body = main.root().child("w:body");
    if (body.empty() ||
        std::string_view(main.root().attribute("xmlns:w").value()).find("/2006/") == std::string_view::npos)
        refuse_template(where_);
    const pugi::xml_node marked = body.find_child([](pugi::xml_node child) {
        return child.name() == std::string_view("w:p") && placeholder_name(text_of_paragraph(child)) == "{{report}}";
    });
    has_own_pages_ = !marked.empty();
    pugi::xml_node mark =
        has_own_pages_ ? body.insert_child_before(pugi::node_comment, marked) : body.prepend_child(pugi::node_comment);
    mark.set_value(report_mark);
    if (has_own_pages_) { // the paragraph stays, since it may end a section or a page
        for (const pugi::xml_node piece : all_named(marked, "w:t")) piece.parent().remove_child(piece);
        has_contents_ = holds_contents(body);
        warn_of_unknown_placeholders(body, where_, log);
    } else {
        if (std::ranges::any_of(all_named(body, "w:t"),
                                [](pugi::xml_node piece) { return !trim(piece.text().get()).empty(); }))
            log.warn(where_, tr("the text of this template is left out: to keep it, write {{{{report}}}} alone in the "
                                "paragraph where the report goes, outside any table or text box"));
        const pugi::xml_node last = body.child("w:sectPr");
        inherit_headers(body, last);
        while (mark.next_sibling() != last) body.remove_child(mark.next_sibling());
        drop_pictures(parts_, main_, where_);
    }
    const pugi::xml_node section = section_after(mark);
    const auto room = [&](const char* side, double usual, const char* before, const char* after) {
        const pugi::xml_node margins = section.child("w:pgMar");
        return std::clamp(section.child("w:pgSz").attribute(side).as_double(usual) -
                              std::abs(margins.attribute(before).as_double(1440)) -
                              std::abs(margins.attribute(after).as_double(1440)),
                          2000.0, 31680.0);
    };
    text_width_ = room("w:w", 11906, "w:left", "w:right");
    text_height_ = room("w:h", 16838, "w:top", "w:bottom");
    set_attribute(main.root(), "xmlns:r", std::string(relation));
    set_attribute(main.root(), "xmlns:wp", "http://schemas.openxmlformats.org/drawingml/2006/wordprocessingDrawing");
    set_attribute(main.root(), "xmlns:mc", "http://schemas.openxmlformats.org/markup-compatibility/2006");
    set_attribute(main.root(), "xmlns:w15", "http://schemas.microsoft.com/office/word/2012/wordml");
    main.save();
}

std::string WordFile::add_picture(std::string_view kind, std::string bytes) {
    std::string name = fmt::format("media/figure{}.{}", pictures_.size() + 1, kind);
    while (parts_.contains(folder_of(main_) + name))
        name.insert(name.rfind('.'), "-"); // an earlier report may be the template
    parts_[folder_of(main_) + name] = std::move(bytes);
    pictures_.push_back(name);
    return name.substr(name.find('/') + 1);
}

std::string WordFile::finish(std::string_view body, const CoverWords& words, std::string_view language) && {
    XmlPart links(parts_, links_of(main_), where_);
    XmlPart types(parts_, types_part, where_);
    for (const std::string& name : pictures_) {
        const std::string kind = name.substr(name.rfind('.') + 1);
        add_link(links, name.substr(name.find('/') + 1), "image", name);
        set_type(types, folder_of(main_) + name,
                 "image/" + (kind == "svg" ? "svg+xml" : (kind == "emf" ? "x-emf" : kind)));
    }
    links.save();
    types.save();

    Names worded{main_};
    for (const char* purpose : {"header", "footer"})
        std::ranges::move(linked_parts(parts_, main_, purpose, where_), std::back_inserter(worded));
    for (const std::string& name : worded) {
        XmlPart part(parts_, name, where_);
        fill_placeholders(part.root(), words);
        part.save();
    }
    for (const std::string& name : linked_parts(parts_, "", "core-properties", where_)) {
        if (!parts_.contains(name)) continue;
        parts_[name] =
            fmt::format(fmt::runtime(blank_part("properties")), xml_escaped(words.title), xml_escaped(words.author));
    }
    XmlPart styles(parts_, part_for("styles"), where_);
    for (const pugi::xml_node tongue : all_named(styles.root(), "w:lang"))
        set_attribute(tongue, "w:val", std::string(language));
    styles.save();

    const std::string mark = fmt::format("<!--{}-->", report_mark);
    std::string& main = parts_.at(main_);
    main.replace(main.find(mark), mark.size(), body);
    return zipped(parts_, "report.docx");
}

} // namespace gradex::formats
