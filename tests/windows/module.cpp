// A module to load.
extern "C" __declspec(dllexport) int answer() { return 42; }
