#pragma once

#include "rating/rating_study.hpp"
