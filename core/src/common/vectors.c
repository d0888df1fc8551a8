#include "vectors.h"

#if LUNG_HAS_AVX2
#include <cpuid.h>

static int chosen = -1;

static int processor_has_them(void)
{
    unsigned a, b, c, d, saved, wanted = bit_AVX2 | bit_BMI | bit_BMI2;
    if (!__get_cpuid(1, &a, &b, &c, &d) || !(c & bit_OSXSAVE)) return 0;
    __asm__ volatile("xgetbv" : "=a"(saved), "=d"(d) : "c"(0));
    if ((saved & 6) != 6) return 0; /* the system does not save the wide registers */
    if (!__get_cpuid(0x80000001, &a, &b, &c, &d) || !(c & bit_LZCNT)) return 0;
    return __get_cpuid_count(7, 0, &a, &b, &c, &d) && (b & wanted) == wanted;
}

int lung_use_vectors(int allowed)
{
    int used = allowed && processor_has_them();
    __atomic_store_n(&chosen, used, __ATOMIC_RELAXED);
    return used;
}

int lung_vectors(void)
{
    int used = __atomic_load_n(&chosen, __ATOMIC_RELAXED);
    return used < 0 ? lung_use_vectors(1) : used;
}
#else
int lung_use_vectors(int allowed)
{
    (void)allowed;
    return 0;
}
#endif
