#include "export/step/step.h"

#include "export/step/step_records.h"

// In millimetres: the least uncertainty that is stated, and the size of the rounding noise that is written as zero.
static const double LEAST_UNCERTAINTY = 1e-7, NOISE = 1e-13;

static int *write_edges(StepFile *file, const Solid *solid) {
    int *vertices = NEW(file->arena, int, solid->vertices.count), *edges = NEW(file->arena, int, solid->edges.count);
    for (int e = 0; e < solid->edges.count; e++) {
        const Edge *edge = &solid->edges.at[e];
        for (int end = 0; end < 2; end++)
            if (!vertices[edge->vertices[end]])
                vertices[edge->vertices[end]] =
                    step_record(file, "VERTEX_POINT('',#)", step_point(file, solid->vertices.at[edge->vertices[end]]));
        edges[e] = step_record(file, "EDGE_CURVE('',#,#,#,.T.)", vertices[edge->vertices[0]],
                               vertices[edge->vertices[1]], step_edge_curve(file, solid, edge));
    }
    return edges;
}

// A cavity's shell is written as if it were a solid of its own, and turned inside out where it is used.
static int write_face(StepFile *file, const Solid *solid, const Face *face, const char *name, const int *edges) {
    bool cavity = face->shell > 0;
    Ints bounds = {0};
    EACH (const Loop, loop, face->loops) {
        Ints uses = {0};
        EACH (const EdgeUse, use, *loop)
            PUSH(file->arena, uses, step_record(file, "ORIENTED_EDGE('',*,*,#,?)", edges[use->edge], !use->reversed));
        int record = step_record(file, "EDGE_LOOP('',[)", &uses);
        PUSH(file->arena, bounds,
             step_record(file, bounds.count ? "FACE_BOUND('',#,?)" : "FACE_OUTER_BOUND('',#,?)", record, !cavity));
    }
    int surface = step_surface(file, solid, face);
    return step_record(file, "ADVANCED_FACE(@,[,#,?)", name, &bounds, surface, face->reversed == cavity);
}

static int write_solid(StepFile *file, const Solid *solid, const char *name, const char *const *face_names) {
    const int *edges = write_edges(file, solid);
    Ints *faces = NEW(file->arena, Ints, solid->shell_count), voids = {0};
    EACH (const Face, face, solid->faces)
        PUSH(file->arena, faces[face->shell],
             write_face(file, solid, face, face_names ? face_names[face - solid->faces.at] : "", edges));
    int outer = step_record(file, "CLOSED_SHELL('',[)", &faces[0]);
    for (int shell = 1; shell < solid->shell_count; shell++)
        PUSH(file->arena, voids,
             step_record(file, "ORIENTED_CLOSED_SHELL('',*,#,.F.)",
                         step_record(file, "CLOSED_SHELL('',[)", &faces[shell])));
    return voids.count ? step_record(file, "BREP_WITH_VOIDS(@,#,[)", name, outer, &voids)
                       : step_record(file, "MANIFOLD_SOLID_BREP(@,#)", name, outer);
}

static int write_context(StepFile *file, const Solid *solid) {
    int length = step_record(file, "(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.))");
    int angle = step_record(file, "(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.))");
    int solid_angle = step_record(file, "(NAMED_UNIT(*)SI_UNIT($,.STERADIAN.)SOLID_ANGLE_UNIT())");
    double uncertainty = greater(solid->tolerance, LEAST_UNCERTAINTY);
    int accuracy = step_record(file, "UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE(%),#,'distance_accuracy_value','')",
                               uncertainty, length);
    return step_record(file,
                       "(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT((#))\n"
                       "  GLOBAL_UNIT_ASSIGNED_CONTEXT((#,#,#))REPRESENTATION_CONTEXT('','3D'))",
                       accuracy, length, angle, solid_angle);
}

static int write_product(StepFile *file, const char *name) {
    int application = step_record(file, "APPLICATION_CONTEXT('core data for automotive mechanical design processes')");
    step_record(file, "APPLICATION_PROTOCOL_DEFINITION('international standard','automotive_design',2000,#)",
                application);
    int product = step_record(file, "PRODUCT(@,@,'',(#))", name, name,
                              step_record(file, "PRODUCT_CONTEXT('',#,'mechanical')", application));
    step_record(file, "PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,(#))", product);
    int formation = step_record(file, "PRODUCT_DEFINITION_FORMATION('','',#)", product);
    int context = step_record(file, "PRODUCT_DEFINITION_CONTEXT('part definition',#,'design')", application);
    return step_record(file, "PRODUCT_DEFINITION_SHAPE('','',#)",
                       step_record(file, "PRODUCT_DEFINITION('design','',#,#)", formation, context));
}

void step_write(Arena *arena, const Solid *solid, const char *name, const char *const *face_names, Text *out) {
    StepFile file = {.arena = arena, .out = out, .noise = NOISE};
    step_text(&file,
              "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION(('A solid rebuilt from its drawing'),'2;1');\n"
              "FILE_NAME(@,'',(''),(''),'orthosolid','orthosolid','');\n"
              "FILE_SCHEMA(('AUTOMOTIVE_DESIGN { 1 0 10303 214 1 1 1 1 }'));\nENDSEC;\nDATA;\n",
              name);
    int shape = write_product(&file, name), context = write_context(&file, solid);
    int origin = step_placement(&file, vec(0, 0, 0), vec_axis(2), vec_axis(0)),
        brep = write_solid(&file, solid, name, face_names);
    step_record(&file, "SHAPE_DEFINITION_REPRESENTATION(#,#)", shape,
                step_record(&file, "ADVANCED_BREP_SHAPE_REPRESENTATION(@,(#,#),#)", name, origin, brep, context));
    step_text(&file, "ENDSEC;\nEND-ISO-10303-21;\n");
}
