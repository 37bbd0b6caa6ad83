/* The entry point that libFuzzer calls. It aborts if a reader breaks one of its promises. */
#pragma once

#include <stddef.h>
#include <stdint.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t count);
