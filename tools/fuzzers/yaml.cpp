// Any bytes are settings or an InputError.
#include "formats/encoding.hpp"
#include "formats/yaml/setting.hpp"
#include "fuzzer.hpp"

void gradex::fuzz::try_input(std::string_view input) {
    static const formats::Keys keys = [] {
        formats::Keys made;
        made.source("maxima", "", "");
        made.numbers("return_periods", "", formats::above(1), "10, 100", "");
        made.prior("controls.[].k", "", {}, "flat", "");
        made.add("rural", formats::Type::anything, "", {}, "", "");
        return made;
    }();
    std::string text(input);
    Log log;
    formats::decode(text, "fuzz", log);
    formats::Yaml tree = formats::parse_yaml(text, "fuzz", "");
    formats::merge(tree, formats::Yaml(tree));
    accepted([&] { formats::apply_setting(tree, text.substr(text.rfind('\n') + 1)); });
    static_cast<void>(formats::to_yaml(formats::Setting(tree, keys).resolved()));
}
