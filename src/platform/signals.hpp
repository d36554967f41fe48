#pragma once

namespace gradex::platform {

/// Holds back Ctrl-C and its like, so that work can be undone or finished first. The signal acts when the last of these
/// objects goes; a second one acts at once. A signal that the process ignores stays ignored.
class HeldSignals {
public:
    HeldSignals();
    ~HeldSignals();
    HeldSignals(const HeldSignals&) = delete;
    HeldSignals& operator=(const HeldSignals&) = delete;

    /// Whether one has come. Any thread may ask.
    [[nodiscard]] static bool any();
    /// Drops the one that has come, which then never acts.
    static void forget();
};

} // namespace gradex::platform
