#include "json_files.hpp"

#include "pins.hpp"

#include <nlohmann/json.hpp>

#include <cmath>

namespace promises {
namespace {

using Json = nlohmann::json;

bool is_list_of_texts(const Json& list) {
    return list.is_array() && std::all_of(list.begin(), list.end(), [](const Json& item) { return item.is_string(); });
}

bool values_agree(const Json& stored, const Json& today) {
    if (!stored.is_number()) return stored == today;
    return std::abs(today.get<double>() - stored.get<double>()) <= tight * std::abs(stored.get<double>());
}

void compare_json(const Json& stored, const Json& today, const std::string& path, bool with_values, Texts& faults);

void compare_member(const Json& stored, const Json& today, const std::string& key, const std::string& path,
                    bool with_values, Texts& faults) {
    if (today.contains(key)) compare_json(stored[key], today[key], path + key, with_values, faults);
    else faults.push_back(path + key + " is lost");
}

void compare_json(const Json& stored, const Json& today, const std::string& path, bool with_values, Texts& faults) {
    if (stored.is_null()) return;
    if (std::string_view(stored.type_name()) != today.type_name()) {
        faults.push_back(path + " was of the type " + stored.type_name() + " and is of the type " + today.type_name());
    } else if (stored.is_object()) {
        for (const auto& member : stored.items())
            compare_member(stored, today, member.key(), path + ".", with_values, faults);
    } else if (is_list_of_texts(stored) && is_list_of_texts(today)) {
        if (!with_values) return;
        for (const std::string& fault : lost_or_reordered(stored.get<Texts>(), today.get<Texts>()))
            faults.push_back(path + ": " + fault);
    } else if (stored.is_array()) {
        for (std::size_t i = 0; i < stored.size(); ++i) {
            const std::string item = path + "[" + std::to_string(i) + "]";
            if (i < today.size()) compare_json(stored[i], today[i], item, with_values, faults);
            else faults.push_back(item + " is lost");
        }
    } else if (with_values && !values_agree(stored, today)) {
        faults.push_back(path + " was " + stored.dump() + " and is " + today.dump());
    }
}

} // namespace

Texts json_faults(std::string_view stored, std::string_view today, const Texts& free_values) {
    const Json then = Json::parse(stored);
    const Json now = Json::parse(today);
    Texts faults;
    for (const auto& member : then.items())
        compare_member(then, now, member.key(), "", !holds(free_values, member.key()), faults);
    return faults;
}

} // namespace promises
