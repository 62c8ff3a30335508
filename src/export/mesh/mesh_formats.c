#include "export/mesh/mesh_formats.h"

#include "base/escape.h"
#include "export/binary.h"
#include "export/json_tree.h"
#include "orthosolid.h"

#include <float.h>

enum {
    MESH_DIGITS = 9,
    GLTF_FLOAT = 5126,
    GLTF_UNSIGNED_INT = 5125,
    GLTF_ARRAY_BUFFER = 34962,
    GLTF_ELEMENT_ARRAY_BUFFER = 34963,
    GLB_HEADERS = 12 + 8 + 8,
};

#define XML_DECLARATION "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
#define MODEL_PART "3D/3dmodel.model"

static Vec as_single(Vec point) {
    return vec((float)point.x, (float)point.y, (float)point.z);
}

// Readers work the normal out from the first corner in single precision, which goes wrong at the tip of a needle.
static int widest_corner(const Mesh *mesh, const Triangle *triangle) {
    Vec sides = {0};
    for (int i = 0; i < 3; i++)
        sides.at[i] = vec_distance(mesh->points.at[triangle->points[(i + 1) % 3]],
                                   mesh->points.at[triangle->points[(i + 2) % 3]]);
    return vec_longest_axis(sides);
}

void stl_write(Arena *arena, const Mesh *mesh, Text *out) {
    text_add(arena, out, "%-80s", "orthosolid, in millimetres");
    put_little_endian(arena, out, (uint64_t)mesh->triangles.count, 4);
    EACH (const Triangle, triangle, mesh->triangles) {
        Vec corners[3];
        for (int i = 0, first = widest_corner(mesh, triangle); i < 3; i++)
            corners[i] = as_single(mesh->points.at[triangle->points[(first + i) % 3]]);
        put_floats(arena, out, vec_unit(vec_cross(vec_sub(corners[1], corners[0]), vec_sub(corners[2], corners[0]))));
        for (int i = 0; i < 3; i++)
            put_floats(arena, out, corners[i]);
        put_little_endian(arena, out, 0, 2);
    }
}

// Each point or triangle is three numbers, with these texts before, between and after them.
static void add_points(Arena *arena, Text *out, const Mesh *mesh, const char *const around[4]) {
    EACH (const Vec, point, mesh->points) {
        for (int axis = 0; axis < 3; axis++) {
            text_put(arena, out, around[axis]);
            text_real(arena, out, point->at[axis], MESH_DIGITS);
        }
        text_put(arena, out, around[3]);
    }
}

static void add_triangle(Arena *arena, Text *out, const Triangle *triangle, int first, const char *const around[4]) {
    for (int corner = 0; corner < 3; corner++) {
        text_put(arena, out, around[corner]);
        text_integer(arena, out, first + triangle->points[corner]);
    }
    text_put(arena, out, around[3]);
}

void obj_write(Arena *arena, const Mesh *mesh, const char *name, Text *out) {
    text_put(arena, out, "# orthosolid, in millimetres\no ");
    for (const char *c = name; *c; c++) // a backslash would join the next line to this one
        text_append(arena, out, strchr(" \\#", *c) ? "_" : c, 1);
    text_put(arena, out, "\n");
    add_points(arena, out, mesh, (const char *[]){"v ", " ", " ", "\n"});
    int face = -1;
    EACH (const Triangle, triangle, mesh->triangles) {
        if (triangle->face != face)
            text_add(arena, out, "s %d\n", triangle->face + 1);
        face = triangle->face;
        add_triangle(arena, out, triangle, 1, (const char *[]){"f ", " ", " ", "\n"});
    }
}

void three_mf_write(Arena *arena, const Mesh *mesh, const char *name, Text *out) {
    ZipEntry entries[] = {{.name = "[Content_Types].xml"}, {.name = "_rels/.rels"}, {.name = MODEL_PART}};
    text_put(arena, &entries[0].content,
             XML_DECLARATION
             "<Types xmlns=\"http://schemas.openxmlformats.org/package/2006/content-types\">\n"
             "<Default Extension=\"rels\" ContentType=\"application/vnd.openxmlformats-package.relationships+xml\"/>\n"
             "<Default Extension=\"model\" ContentType=\"application/vnd.ms-package.3dmanufacturing-3dmodel+xml\"/>\n"
             "</Types>\n");
    text_put(arena, &entries[1].content,
             XML_DECLARATION "<Relationships xmlns=\"http://schemas.openxmlformats.org/package/2006/relationships\">\n"
                             "<Relationship Id=\"model\" Target=\"/" MODEL_PART "\" "
                             "Type=\"http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel\"/>\n"
                             "</Relationships>\n");
    Text *model = &entries[2].content;
    text_put(arena, model,
             XML_DECLARATION
             "<model unit=\"millimeter\" xmlns=\"http://schemas.microsoft.com/3dmanufacturing/core/2015/02\">\n"
             "<metadata name=\"Application\">orthosolid</metadata>\n"
             "<resources>\n<object id=\"1\" type=\"model\" name=\"");
    text_markup(arena, model, name);
    text_put(arena, model, "\">\n<mesh>\n<vertices>\n");
    add_points(arena, model, mesh, (const char *[]){"<vertex x=\"", "\" y=\"", "\" z=\"", "\"/>\n"});
    text_put(arena, model, "</vertices>\n<triangles>\n");
    EACH (const Triangle, triangle, mesh->triangles)
        add_triangle(arena, model, triangle, 0, (const char *[]){"<triangle v1=\"", "\" v2=\"", "\" v3=\"", "\"/>\n"});
    text_put(arena, model,
             "</triangles>\n</mesh>\n</object>\n</resources>\n<build><item objectid=\"1\"/></build>\n</model>\n");
    put_zip(arena, out, entries, LENGTH(entries));
}

// There are no normals: with them a point would have a copy for each face, and the mesh would no longer be closed.
static Text describe_scene(Arena *arena, const Mesh *mesh, const char *name, Box box) {
    json_int_t point_bytes = 12LL * mesh->points.count, triangle_bytes = 12LL * mesh->triangles.count;
    Json root = tree_new(arena);
    tree_add(root, "asset", "{s:s, s:s}", "version", "2.0", "generator", "orthosolid " ORTHO_VERSION);
    tree_add(root, "scene", "i", 0);
    tree_add(root, "scenes", "[{s:[i]}]", "nodes", 0);
    tree_add(root, "nodes", "[{s:s, s:i}]", "name", name, "mesh", 0);
    tree_add(root, "meshes", "[{s:[{s:{s:i}, s:i, s:i}]}]", "primitives", "attributes", "POSITION", 0, "indices", 1,
             "material", 0);
    tree_add(root, "materials", "[{s:{s:[f,f,f,f], s:f, s:f}}]", "pbrMetallicRoughness", "baseColorFactor", 0.5, 0.56,
             0.625, 1.0, "metallicFactor", 0.25, "roughnessFactor", 0.5);
    tree_add(root, "buffers", "[{s:I}]", "byteLength", point_bytes + triangle_bytes);
    tree_add(root, "bufferViews", "[{s:i, s:I, s:i}, {s:i, s:I, s:I, s:i}]", "buffer", 0, "byteLength", point_bytes,
             "target", GLTF_ARRAY_BUFFER, "buffer", 0, "byteOffset", point_bytes, "byteLength", triangle_bytes,
             "target", GLTF_ELEMENT_ARRAY_BUFFER);
    Json accessors = tree_add(root, "accessors", "[]");
    Json points = tree_add(accessors, NULL, "{s:i, s:i, s:i, s:s}", "bufferView", 0, "componentType", GLTF_FLOAT,
                           "count", mesh->points.count, "type", "VEC3");
    tree_point(points, "min", box.low, 3);
    tree_point(points, "max", box.high, 3);
    tree_add(accessors, NULL, "{s:i, s:i, s:I, s:s}", "bufferView", 1, "componentType", GLTF_UNSIGNED_INT, "count",
             triangle_bytes / 4, "type", "SCALAR");
    Text json = {0};
    tree_write(root, JSON_COMPACT | JSON_REAL_PRECISION(DBL_DECIMAL_DIG), &json);
    while (json.count % 4 != 0)
        text_put(arena, &json, " ");
    return json;
}

void glb_write(Arena *arena, const Mesh *mesh, const char *name, Text *out) {
    Text buffer = {0};
    Box box = box_empty();
    EACH (const Vec, point, mesh->points) {
        Vec in_metres = as_single(vec_scale(vec(point->x, point->z, -point->y), 0.001));
        box = box_add(box, in_metres);
        put_floats(arena, &buffer, in_metres);
    }
    EACH (const Triangle, triangle, mesh->triangles)
        for (int corner = 0; corner < 3; corner++)
            put_little_endian(arena, &buffer, (uint64_t)triangle->points[corner], 4);
    if (buffer.count > INT32_MAX)
        run_fail(arena->run, FAILURE_LIMIT, "the mesh is too large for GLB; a larger --chord makes it smaller");
    Text json = describe_scene(arena, mesh, name, box);

    text_put(arena, out, "glTF");
    put_little_endian(arena, out, 2, 4);
    put_little_endian(arena, out, GLB_HEADERS + json.count + buffer.count, 4);
    put_little_endian(arena, out, json.count, 4);
    text_put(arena, out, "JSON");
    text_append(arena, out, json.at, json.count);
    put_little_endian(arena, out, buffer.count, 4);
    text_append(arena, out, "BIN", 4);
    text_append(arena, out, buffer.at, buffer.count);
}
