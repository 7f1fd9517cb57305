/* Reads NUL-separated fstab files from standard input, and prints libmount's best time for them and its entry count. */
#define _GNU_SOURCE
#include <libmount/libmount.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static double now(void)
{
	struct timespec time;
	clock_gettime(CLOCK_MONOTONIC, &time);
	return time.tv_sec + time.tv_nsec / 1e9;
}

static long count_entries(char *text)
{
	FILE *stream = fmemopen(text, strlen(text), "r");
	struct libmnt_table *table = mnt_new_table();
	mnt_table_parse_stream(table, stream, "fstab");
	long entries = mnt_table_get_nents(table);
	mnt_unref_table(table);
	fclose(stream);
	return entries;
}

int main(void)
{
	char **files = NULL, *file = NULL;
	size_t count = 0, capacity = 0;
	for (; getdelim(&file, &capacity, '\0', stdin) > 0; file = NULL) {
		files = realloc(files, ++count * sizeof *files);
		files[count - 1] = file;
	}

	double best = 1e9;
	long entries = 0;
	for (int round = 0; round < 5; round++) {
		double start = now();
		entries = 0;
		for (size_t index = 0; index < count; index++)
			entries += count_entries(files[index]);
		double seconds = now() - start;
		best = seconds < best ? seconds : best;
	}
	printf("%f %ld\n", best, entries);
}
