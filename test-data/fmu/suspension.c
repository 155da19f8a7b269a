/*
 * The model of examples/suspension for co-simulation, with the calls of both FMI 2 and FMI 3.
 * It also has a parameter of each awkward type, and one that makes it misbehave.
 */
#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { MASS, STIFFNESS, DAMPING, KERB, HEIGHT, DISCOMFORT, SPEED, LOAD, CODE, WEIGHTS, REALS = WEIGHTS + 2 };
enum { FAULT, WHEELS, LOADED, LABEL_LENGTH, INTEGERS };
enum { NONE = 1, ERROR, CRASH, EXIT, HANG, END, CLAMP, NOT_A_NUMBER, PRINT };
enum { OK = 0, DISCARD = 2, FAILED = 3 };

typedef void Logger2(void *, const char *, int, const char *, const char *, ...);
typedef void Logger3(void *, int, const char *, const char *);
typedef struct {
  Logger2 *logger;
  void *(*allocate)(size_t, size_t);
} Callbacks;

typedef struct {
  double reals[REALS];
  int integers[INTEGERS];
  double time;
  int resource;
  Logger2 *logger2;
  Logger3 *logger3;
} Model;

static Model *create(Model *model, const char *token, const char *resources) {
  char path[4096];
  snprintf(path, sizeof path, "%sdigit.txt", resources);
  FILE *file = fopen(path, "r");
  if (strcmp(token, "{suspension}") != 0 || !file) return NULL;
  *model = (Model){{300, 20000, 2000, 0.1, [WEIGHTS] = 1, 2}, {NONE, 1}, .resource = fgetc(file) - '0'};
  fclose(file);
  return model;
}

/* One output spells out all the awkward values, so that a test sees that each has arrived. */
static int initialise(Model *model) {
  int *integers = model->integers;
  double *reals = model->reals;
  if (integers[FAULT] == CLAMP) reals[MASS] = 250;
  reals[CODE] = 1e6 * model->resource + 1e5 * integers[WHEELS] + 1e4 * integers[LOADED] + 1e3 * integers[LABEL_LENGTH] +
                100 * reals[LOAD] + 10 * reals[WEIGHTS] + reals[WEIGHTS + 1];
  return OK;
}

static int advance(Model *model, double time, double size) {
  double *reals = model->reals;
  double small = size / 20;
  switch (time < 1 ? NONE : model->integers[FAULT]) {
  case ERROR:
    if (model->logger2) model->logger2(NULL, "run", FAILED, "error", "%s %d diverged at %g", "loop", 7, 1.5);
    if (model->logger3) model->logger3(NULL, FAILED, "error", "loop 7 diverged at 1.5");
    return FAILED;
  case PRINT: puts("The body hits the roof"); return FAILED;
  case CRASH: abort();
  case EXIT: exit(0);
  case HANG: sleep(600); break;
  case END: return DISCARD;
  case NOT_A_NUMBER: reals[HEIGHT] = NAN;
  }
  for (int i = 0; i < 20; i++) {
    double road = reals[KERB] * (1 - exp(-20 * (time + i * small)));
    double force = reals[STIFFNESS] * (road - reals[HEIGHT]) + reals[DAMPING] * (20 * (reals[KERB] - road) - reals[SPEED]);
    double acceleration = force / reals[MASS];
    reals[SPEED] += small * acceleration;
    reals[HEIGHT] += small * reals[SPEED];
    reals[DISCOMFORT] += small * acceleration * acceleration;
  }
  model->time = time + size;
  return OK;
}

#define SET(field) { for (size_t i = 0; i < count; i++) model->field[*reference + i] = values[i]; return OK; }
#define GET(field) { for (size_t i = 0; i < count; i++) values[i] = model->field[*reference + i]; return OK; }

void *fmi2Instantiate(const char *name, int type, const char *token, const char *location, const Callbacks *callbacks) {
  char folder[4096];
  size_t length = 0;
  for (const char *next = location + strlen("file://"); *next; next += *next == '%' ? 3 : 1) {
    unsigned letter = *next;
    if (letter == '%') sscanf(next + 1, "%2x", &letter);
    folder[length++] = letter;
  }
  strcpy(folder + length, "/");
  Model *model = create(callbacks->allocate(1, sizeof(Model)), token, folder);
  if (model) model->logger2 = callbacks->logger;
  return model;
}
int fmi2SetupExperiment(Model *model) { return OK; }
int fmi2EnterInitializationMode(Model *model) { return OK; }
int fmi2ExitInitializationMode(Model *model) { return initialise(model); }
int fmi2SetReal(Model *model, const unsigned *reference, size_t count, const double *values) SET(reals)
int fmi2GetReal(Model *model, const unsigned *reference, size_t count, double *values) GET(reals)
int fmi2SetInteger(Model *model, const unsigned *reference, size_t count, const int *values) SET(integers)
int fmi2GetInteger(Model *model, const unsigned *reference, size_t count, int *values) GET(integers)
int fmi2SetBoolean(Model *model, const unsigned *reference, size_t count, const int *values) SET(integers)
int fmi2GetBoolean(Model *model, const unsigned *reference, size_t count, int *values) GET(integers)
int fmi2SetString(Model *model, const unsigned *reference, size_t count, const char **values) {
  model->integers[LABEL_LENGTH] = strlen(*values);
  return OK;
}
int fmi2DoStep(Model *model, double time, double size) { return advance(model, time, size); }
int fmi2GetBooleanStatus(Model *model, int kind, int *value) { *value = kind == 3; return OK; }
int fmi2GetRealStatus(Model *model, int kind, double *value) { *value = kind == 2 ? model->time : NAN; return OK; }
int fmi2Terminate(Model *model) { return OK; }
void fmi2FreeInstance(Model *model) { free(model); }

/* In FMI 3 all types share one range of references, so those of the integers start at 100. */
void *fmi3InstantiateCoSimulation(const char *name, const char *token, const char *resources, bool visible, bool logging,
                                  bool events, bool early, const unsigned *required, size_t count, void *environment,
                                  Logger3 *logger) {
  Model *model = create(malloc(sizeof(Model)), token, resources);
  if (model) model->logger3 = logger;
  return model;
}
#define SET3 { model->integers[*reference - 100] = *values; return OK; }
#define GET3 { *values = model->integers[*reference - 100]; return OK; }
int fmi3EnterInitializationMode(Model *model) { return OK; }
int fmi3ExitInitializationMode(Model *model) { return initialise(model); }
int fmi3SetFloat64(Model *model, const unsigned *reference, size_t one, const double *values, size_t count) SET(reals)
int fmi3GetFloat64(Model *model, const unsigned *reference, size_t one, double *values, size_t count) GET(reals)
int fmi3SetInt64(Model *model, const unsigned *reference, size_t one, const int64_t *values) SET3
int fmi3GetInt64(Model *model, const unsigned *reference, size_t one, int64_t *values) GET3
int fmi3SetUInt8(Model *model, const unsigned *reference, size_t one, const uint8_t *values) SET3
int fmi3GetUInt8(Model *model, const unsigned *reference, size_t one, uint8_t *values) GET3
int fmi3SetBoolean(Model *model, const unsigned *reference, size_t one, const bool *values) SET3
int fmi3GetBoolean(Model *model, const unsigned *reference, size_t one, bool *values) GET3
int fmi3SetString(Model *model, const unsigned *reference, size_t one, const char **values) {
  return fmi2SetString(model, reference, one, values);
}
int fmi3DoStep(Model *model, double time, double size, bool forwards, bool *event, bool *ended, bool *early, double *reached) {
  int status = advance(model, time, size);
  *ended = status == DISCARD;
  *reached = model->time;
  return *ended ? OK : status;
}
int fmi3Terminate(Model *model) { return OK; }
void fmi3FreeInstance(Model *model) { free(model); }
