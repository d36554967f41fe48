#pragma once

#include <stdexcept>
#include <string>

namespace gradex {

/// How far one stage of a command has come. Later releases may add members.
struct StageProgress {
    /// For programs; the manual lists them.
    std::string id;
    /// For people, in the language of the request.
    std::string label;
    /// From 0 to 1. It never falls within a stage.
    double share = 0;
};

/// A command stopped because it was asked to. It has written nothing, and earlier results are as they were.
class Cancelled : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

} // namespace gradex
