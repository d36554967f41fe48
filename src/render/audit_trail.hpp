#pragma once

#include "render/document.hpp"

namespace gradex::render {

/// What a reviewer needs in order to run a study again.
struct Provenance {
    /// Paths with their SHA-256.
    std::vector<std::pair<std::string, std::string>> inputs;
    /// As YAML, with defaults filled in.
    std::string settings;
};

/// Adds the assumptions, the warnings and the inputs as the last sections, and the alert that points to them.
void add_audit_trail(Document& document, const Log& log, const Provenance& provenance);

} // namespace gradex::render
