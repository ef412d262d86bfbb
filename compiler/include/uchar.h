#pragma once
#include <cuchar>
