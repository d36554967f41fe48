#pragma once
// What the searches and the sampler tell the user.

#include "core/messages/phrase.hpp"

namespace gradex::inference::message {

// Stages

inline Phrase searching() { return tr("Searching for the best parameters"); }
inline Phrase finding_mode() { return tr("Finding the most probable parameters"); }
inline Phrase running_chains() { return tr("Running the Markov chains"); }
inline Phrase segmenting() { return tr("Looking for shifts in the series"); }

// What each prior takes

inline Phrase uniform_rule() { return tr("[low, high] with low < high"); }
inline Phrase normal_rule() { return tr("[mean, sd] with sd > 0"); }
inline Phrase lognormal_rule() { return tr("[mean, sd] of the natural logarithm, with sd > 0"); }
inline Phrase triangular_rule() { return tr("[low, peak, high] in that order"); }

} // namespace gradex::inference::message
