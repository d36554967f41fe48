#pragma once
// Four independent runs advance together, one in each lane of a vector register. A process is written once, as
// equations on `Lanes`, and no lane ever affects another.

#include "core/numerics/numeric.hpp"

#include <array>

#if defined(__x86_64__) && defined(__ELF__) && defined(__GNUC__) && !defined(__clang__) && !defined(__SANITIZE_THREAD__)
/// Compiles a loop once for each instruction set, and picks one when the program starts. Such a function must not
/// throw.
#define GRADEX_VECTOR_LOOP __attribute__((target_clones("avx2", "default")))
#else
#define GRADEX_VECTOR_LOOP
#endif
#define GRADEX_INLINE [[gnu::always_inline]] inline

namespace gradex::model {

inline constexpr std::size_t lane_count = 4;

struct alignas(lane_count * sizeof(double)) Lanes {
    using Register = double __attribute__((vector_size(lane_count * sizeof(double))));
    Register v;

    GRADEX_INLINE Lanes() : v{} {}
    GRADEX_INLINE Lanes(double value) : v{value, value, value, value} {}
    GRADEX_INLINE explicit Lanes(const Register& value) : v(value) {}

    // Copied as a register. GCC copies a plain struct in two halves, and a whole read after that stalls.
    GRADEX_INLINE Lanes(const Lanes& other) : v(other.v) {} // NOLINT(modernize-use-equals-default)
    GRADEX_INLINE Lanes& operator=(const Lanes& other) {    // NOLINT(modernize-use-equals-default)
        v = other.v;
        return *this;
    }

    GRADEX_INLINE double operator[](std::size_t lane) const { return v[lane]; }
    GRADEX_INLINE void set(std::size_t lane, double value) { v[lane] = value; }
    GRADEX_INLINE void operator+=(const Lanes& other) { v += other.v; }
    GRADEX_INLINE void operator-=(const Lanes& other) { v -= other.v; }
};

GRADEX_INLINE Lanes operator+(const Lanes& a, const Lanes& b) { return Lanes(a.v + b.v); }
GRADEX_INLINE Lanes operator-(const Lanes& a, const Lanes& b) { return Lanes(a.v - b.v); }
GRADEX_INLINE Lanes operator*(const Lanes& a, const Lanes& b) { return Lanes(a.v * b.v); }
GRADEX_INLINE Lanes operator/(const Lanes& a, const Lanes& b) { return Lanes(a.v / b.v); }
GRADEX_INLINE Lanes min(const Lanes& a, const Lanes& b) { return Lanes(a.v < b.v ? a.v : b.v); }
GRADEX_INLINE Lanes max(const Lanes& a, const Lanes& b) { return Lanes(a.v > b.v ? a.v : b.v); }
GRADEX_INLINE Lanes square_root(const Lanes& x) {
    return Lanes(Lanes::Register{std::sqrt(x[0]), std::sqrt(x[1]), std::sqrt(x[2]), std::sqrt(x[3])});
}
/// `then` in the lanes where a > b, and `otherwise` in the rest.
GRADEX_INLINE Lanes where_above(const Lanes& a, const Lanes& b, const Lanes& then, const Lanes& otherwise) {
    return Lanes(a.v > b.v ? then.v : otherwise.v);
}

/// Whether a > b in some lane. It lets a method skip work that would change nothing in any.
GRADEX_INLINE bool any_above(const Lanes& a, const Lanes& b) {
    const auto above = a.v > b.v;
    const auto paired = __builtin_shufflevector(above, above, 0, 1) | __builtin_shufflevector(above, above, 2, 3);
#if defined(__x86_64__)
    using Pair = double __attribute__((vector_size(2 * sizeof(double))));
    return __builtin_ia32_movmskpd(__builtin_bit_cast(Pair, paired)) != 0;
#else
    return (paired[0] | paired[1]) != 0;
#endif
}

/// Applies a scalar function to each lane, once only for neighbours that are equal.
template <class Function>
GRADEX_INLINE Lanes each(const Lanes& x, const Function& function) {
    Lanes result;
    for (std::size_t lane = 0; lane < lane_count; ++lane) {
        result.set(lane, lane > 0 && x[lane] == x[lane - 1] ? result[lane - 1] : function(x[lane]));
    }
    return result;
}

/// The share of a linear store that leaves in `time_constants` of its own constant: 1 - exp(-x).
GRADEX_INLINE Lanes emptied(const Lanes& time_constants) {
    return each(time_constants, [](double x) { return -std::expm1(-x); });
}

/// A series in time, for every lane.
using LaneSeries = std::span<Lanes>;

[[nodiscard]] inline Numbers one_lane(std::span<const Lanes> series, std::size_t lane) {
    return numbers_of(series, [lane](const Lanes& step) { return step[lane]; });
}

} // namespace gradex::model
