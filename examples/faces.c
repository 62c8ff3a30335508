// Lists the cylinders of the solid that a drawing shows, and saves the solid as STEP.
//
//     cc faces.c $(pkg-config --cflags --libs orthosolid) -o faces
//     ./faces bracket.dxf bracket.step
#include <orthosolid.h>

#include <stdio.h>

static bool save(const ortho_result *result, const char *path) {
    const ortho_output *step = ortho_export(result, ORTHO_FORMAT_STEP, NULL);
    FILE *file = step->status == ORTHO_OK ? fopen(path, "wb") : NULL;
    bool saved = file && fwrite(step->bytes, 1, step->size, file) == step->size;
    if (file && fclose(file) != 0)
        saved = false;
    if (!saved)
        (void)fprintf(stderr, "%s was not written. %s\n", path, step->message);
    ortho_output_free(step);
    return saved;
}

int main(int count, char **words) {
    if (count != 3) {
        (void)fprintf(stderr, "usage: faces DRAWING.dxf PART.step\n");
        return ORTHO_BAD_INPUT;
    }
    ortho_options options = ORTHO_OPTIONS_INIT;
    options.strict = true;
    const ortho_result *result = ortho_build_file(words[1], &options);
    ortho_status status = result->status;
    if (status == ORTHO_OK) {
        const ortho_solid *solid = ortho_result_solid(result, 0);
        printf("%d faces, %.1f mm^3\n", solid->face_count, solid->volume);
        for (int i = 0; i < solid->face_count; i++) {
            const ortho_face *face = ortho_solid_face(solid, i);
            if (face->kind == ORTHO_SURFACE_CYLINDER)
                printf("%s of diameter %g\n", face->reversed ? "hole" : "round", 2 * face->radius);
        }
        if (!save(result, words[2]))
            status = ORTHO_BAD_INPUT;
    } else {
        (void)fprintf(stderr, "%s: %s\n", words[1], result->message);
    }
    ortho_result_free(result);
    return (int)status;
}
