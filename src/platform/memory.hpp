#pragma once

namespace gradex::platform {

/// The most memory that this process can have: that of the machine, or a lower limit that was set for it.
[[nodiscard]] double most_memory_bytes();

} // namespace gradex::platform
