#include "export/mesh/picture.h"

#include "export/binary.h"

// Each pixel is the mean of SAMPLES x SAMPLES samples.
enum { WIDTH = 320, HEIGHT = 240, SAMPLES = 2, COLUMNS = WIDTH * SAMPLES, ROWS = HEIGHT * SAMPLES };

static const double FILL = 0.9;      // of the picture's width or height
static const double AMBIENT = 0.5;   // the brightness of a face that the light misses
static const double OUTLINE = 0.18;  // the brightness of an edge
static const double DEPTH_STEP = 12; // between neighbouring samples, in samples: one part of a face hides another
static const Vec STEEL = {{196, 212, 230}}, LIGHT = {{-0.36, 0.64, 0.68}};
static const Vec TOWARDS_VIEWER = {{0.58, -0.66, 0.48}}; // from the front, right and above

typedef struct {
    int face; // counted from one; zero for the background
    float depth, brightness;
} Sample;

typedef struct {
    Vec place; // the column, the row and the nearness
    double brightness;
} Corner;

// Into the viewer's frame: X to the right, Y up and Z towards the viewer.
static Transform camera(void) {
    Vec z = vec_unit(TOWARDS_VIEWER), x = vec_unit(vec_cross(vec_axis(2), z)), y = vec_cross(z, x);
    return (Transform){vec(x.x, y.x, z.x), vec(x.y, y.y, z.y), vec(x.z, y.z, z.z), vec(0, 0, 0)};
}

static Transform fit_to_picture(const Mesh *mesh, const Transform *view) {
    Box box = box_empty();
    EACH (const Vec, point, mesh->points)
        box = box_add(box, transform_point(view, *point));
    double scale = FILL * lesser(COLUMNS / box_span(box).x, ROWS / box_span(box).y);
    Vec middle = vec_scale(box_middle(box), scale);
    Transform fit = {vec(scale, 0, 0), vec(0, -scale, 0), vec(0, 0, scale),
                     vec(0.5 * COLUMNS - middle.x, 0.5 * ROWS + middle.y, -middle.z)};
    return transform_chain(&fit, view);
}

static double turn(Vec a, Vec b, Vec c) {
    return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

static void draw_triangle(Sample *samples, const Corner corners[3], int face) {
    Vec a = corners[0].place, b = corners[1].place, c = corners[2].place;
    double area = turn(a, b, c);
    if (!(area < 0)) // rows run downward, so those that face the viewer turn clockwise
        return;
    Box box = box_add(box_add((Box){a, a}, b), c);
    for (int row = (int)greater(ceil(box.low.y), 0); row < ROWS && row <= box.high.y; row++) {
        for (int column = (int)greater(ceil(box.low.x), 0); column < COLUMNS && column <= box.high.x; column++) {
            Vec at = vec(column, row, 0), turns = vec(turn(at, b, c), turn(at, c, a), turn(at, a, b));
            if (turns.x > 0 || turns.y > 0 || turns.z > 0)
                continue;
            Vec weights = vec_scale(turns, 1 / area);
            float depth = (float)vec_dot(weights, vec(a.z, b.z, c.z));
            double brightness =
                vec_dot(weights, vec(corners[0].brightness, corners[1].brightness, corners[2].brightness));
            Sample *sample = &samples[row * COLUMNS + column];
            if (!sample->face || depth > sample->depth)
                *sample = (Sample){face + 1, depth, (float)brightness};
        }
    }
}

static bool is_outline(const Sample *samples, int row, int column) {
    if (row == 0 || column == 0 || row == ROWS - 1 || column == COLUMNS - 1)
        return false;
    static const int NEIGHBOURS[] = {-1, 1, -COLUMNS, COLUMNS};
    const Sample *sample = &samples[row * COLUMNS + column];
    for (int i = 0; i < LENGTH(NEIGHBOURS); i++)
        if (sample[NEIGHBOURS[i]].face != sample->face ||
            fabsf(sample[NEIGHBOURS[i]].depth - sample->depth) > DEPTH_STEP)
            return true;
    return false;
}

static void add_pixel(Arena *arena, Text *pixels, const Sample *samples, int x, int y) {
    double brightness = 0;
    int covered = 0;
    for (int i = 0; i < SAMPLES * SAMPLES; i++) {
        int row = y * SAMPLES + i / SAMPLES, column = x * SAMPLES + i % SAMPLES;
        const Sample *sample = &samples[row * COLUMNS + column];
        bool outline = is_outline(samples, row, column);
        covered += outline || sample->face;
        brightness += outline ? OUTLINE : sample->brightness;
    }
    Vec colour = vec_scale(STEEL, covered ? brightness / covered : 0);
    const unsigned char rgba[] = {(unsigned char)colour.x, (unsigned char)colour.y, (unsigned char)colour.z,
                                  (unsigned char)(255 * covered / (SAMPLES * SAMPLES))};
    text_append(arena, pixels, rgba, sizeof rgba);
}

static void add_chunk(Arena *arena, Text *out, const char *type, Text content) {
    put_big_endian(arena, out, content.count, 4);
    size_t start = out->count;
    text_put(arena, out, type);
    text_append(arena, out, content.at, content.count);
    put_big_endian(arena, out, checksum(out->at + start, out->count - start), 4);
}

static void write_png(Arena *arena, const Sample *samples, Text *out) {
    Text header = {0}, pixels = {0};
    put_big_endian(arena, &header, WIDTH, 4);
    put_big_endian(arena, &header, HEIGHT, 4);
    text_append(arena, &header, "\x08\x06\0\0\0", 5); // eight bits, RGBA, not interlaced
    for (int y = 0; y < HEIGHT; y++) {
        text_append(arena, &pixels, "", 1); // no filter
        for (int x = 0; x < WIDTH; x++)
            add_pixel(arena, &pixels, samples, x, y);
    }
    text_put(arena, out, "\x89PNG\r\n\x1A\n");
    add_chunk(arena, out, "IHDR", header);
    add_chunk(arena, out, "IDAT", compressed(arena, &pixels));
    add_chunk(arena, out, "IEND", (Text){0});
}

void picture_write(Arena *arena, const Solid *solid, const Mesh *mesh, Text *out) {
    Transform view = camera(), to_picture = fit_to_picture(mesh, &view);
    Sample *samples = NEW(arena, Sample, ROWS * COLUMNS);
    EACH (const Triangle, triangle, mesh->triangles) {
        run_poll(arena->run);
        Corner corners[3];
        for (int i = 0; i < 3; i++) {
            Vec normal = transform_direction(&view, mesh_corner_normal(solid, mesh, triangle, i));
            corners[i] = (Corner){transform_point(&to_picture, mesh->points.at[triangle->points[i]]),
                                  AMBIENT + (1 - AMBIENT) * clamp(vec_dot(normal, LIGHT), 0, 1)};
        }
        draw_triangle(samples, corners, triangle->face);
    }
    write_png(arena, samples, out);
}
