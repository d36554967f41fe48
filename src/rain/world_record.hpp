#pragma once

#include <cmath>

namespace gradex::rain {

/// A depth that no rain has reached in this time, so that one beyond it has a wrong unit or is a slip. Our own line,
/// 520 √t, which passes above the world's records, from about 40 mm in a minute to 5 m in four days.
[[nodiscard]] inline double beyond_any_record_mm(double hours) { return 520 * std::sqrt(hours); }

} // namespace gradex::rain
