#pragma once

#include "formats/yaml/keys.hpp"

namespace gradex::formats {

struct SchemaKind {
    /// Such as `design_study`.
    std::string name;
    const Key* root = nullptr;
};

/// A JSON Schema (draft 7) that a file of any of these kinds meets, so that an editor completes and checks it. Since
/// another file may give what one lacks, keys are required only in the items of a list, and in a file that extends
/// none.
[[nodiscard]] std::string json_schema(std::span<const SchemaKind> kinds);

} // namespace gradex::formats
