// Hands a result to the writer of each format.
#include "api/result.h"

#include "base/escape.h"
#include "export/dxf/marked.h"
#include "export/dxf/third_view.h"
#include "export/dxf/wireframe.h"
#include "export/facts/facts.h"
#include "export/facts/summary.h"
#include "export/mesh/mesh_formats.h"
#include "export/mesh/picture.h"
#include "export/report/report.h"
#include "export/report/sheet_svg.h"
#include "export/step/step.h"
#include "features/features.h"

typedef struct {
    ortho_output shown;
    Session session;
} Output;

typedef struct {
    ortho_mesh shown;
    Session session;
} PublicMesh;

typedef struct {
    const Result *result;
    ortho_format format;
    const ortho_export_options *given;
    ortho_export_options options;
    Arena *arena;
    Text bytes;
    ortho_mesh mesh;
} Job;

static const ortho_output NO_OUTPUT = {.status = ORTHO_LIMIT, .message = "out of memory", .bytes = ""};
static const ortho_mesh NO_MESH = {.status = ORTHO_LIMIT, .message = "out of memory"};

static void take_options(Job *job) {
    Run *run = job->arena->run;
    const ortho_export_options *options = &job->options;
    if (!copy_options(&job->options, sizeof *options, SIZE_THROUGH(ortho_export_options, chord), job->given))
        run_fail(run, FAILURE_BAD_INPUT, "the options are not those of this release; start from their _INIT macro");
    if (!(options->chord >= 0) || (unsigned)options->stage > ORTHO_STAGE_PSEUDO)
        run_fail(run, FAILURE_BAD_INPUT, "the option chord, or stage, has a value that makes no sense");
    int count = job->result->shown.solid_count;
    if (options->solid < 0 || (count > 0 && options->solid >= count))
        run_fail(run, FAILURE_BAD_INPUT, "there is no solid %lld: only %d %s built", options->solid + 1LL, count,
                 count == 1 ? "was" : "were");
    run_stage(run, "export");
}

// Passes on the reason why the build did not come far enough.
static void need(const Job *job, bool present) {
    const ortho_result *result = &job->result->shown;
    if (present)
        return;
    if (result->status == ORTHO_OK)
        run_fail(job->arena->run, FAILURE_BAD_INPUT, "the drawing was only inspected, not built");
    run_fail(job->arena->run, (Failure)result->status, "%s", result->message);
}

static void need_kept(const Job *job, unsigned flags, const char *name) {
    if (!(job->result->kept & flags) && job->result->conversion.outcome)
        run_fail(job->arena->run, FAILURE_BAD_INPUT, "this format needs a build with %s", name);
}

static const Solid *chosen_solid(const Job *job) {
    need(job, job->result->shown.solid_count > 0);
    return &job->result->conversion.outcome->solutions.at[job->options.solid].solid;
}

static void write_step(Job *job) {
    const Conversion *conversion = &job->result->conversion;
    const Solid *solid = chosen_solid(job);
    step_write(job->arena, solid, conversion->name, features_face_names(job->arena, conversion, job->options.solid),
               &job->bytes);
}

static const Mesh *chosen_mesh(const Job *job) {
    const Solid *solid = chosen_solid(job);
    Mesh *mesh = NEW(job->arena, Mesh, 1);
    *mesh = mesh_of_solid(job->arena, solid, job->options.chord);
    return mesh;
}

static WireframeStage chosen_stage(const Job *job) {
    static const WireframeStage STAGES[] = {WIREFRAME_FINAL, WIREFRAME_HYBRID, WIREFRAME_PSEUDO};
    WireframeStage stage = STAGES[job->options.stage];
    const Outcome *outcome = job->result->conversion.outcome;
    need_kept(job, ORTHO_KEEP_WIREFRAMES | ORTHO_KEEP_REPORT, "ORTHO_KEEP_WIREFRAMES");
    need(job, outcome && (outcome->solutions.count > 0 ||
                          (stage != WIREFRAME_FINAL && outcome->wireframes[stage].edges.count > 0)));
    return stage;
}

static void write_format(void *data) {
    Job *job = data;
    take_options(job);
    Arena *arena = job->arena;
    Text *out = &job->bytes;
    const Conversion *conversion = &job->result->conversion;
    switch (job->format) {
    case ORTHO_FORMAT_STEP:
        write_step(job);
        break;
    case ORTHO_FORMAT_STL:
        stl_write(arena, chosen_mesh(job), out);
        break;
    case ORTHO_FORMAT_3MF:
        three_mf_write(arena, chosen_mesh(job), conversion->name, out);
        break;
    case ORTHO_FORMAT_OBJ:
        obj_write(arena, chosen_mesh(job), conversion->name, out);
        break;
    case ORTHO_FORMAT_GLB:
        glb_write(arena, chosen_mesh(job), conversion->name, out);
        break;
    case ORTHO_FORMAT_PNG:
        picture_write(arena, chosen_solid(job), chosen_mesh(job), out);
        break;
    case ORTHO_FORMAT_JSON:
        facts_write(arena, conversion, out);
        break;
    case ORTHO_FORMAT_SUMMARY:
        summary_write(arena, conversion, job->options.solid, out);
        break;
    case ORTHO_FORMAT_REPORT:
        need_kept(job, ORTHO_KEEP_REPORT, "ORTHO_KEEP_REPORT");
        report_write(arena, conversion, job->options.solid, out);
        break;
    case ORTHO_FORMAT_SHEET_SVG:
        need(job, conversion->sheet);
        sheet_svg_write(arena, conversion, out);
        break;
    case ORTHO_FORMAT_MARKED_DXF:
        need(job, conversion->drawing);
        marked_write(arena, conversion, job->options.solid, out);
        break;
    case ORTHO_FORMAT_WIREFRAME_DXF:
        wireframe_write_dxf(arena, conversion->outcome, chosen_stage(job), out);
        break;
    case ORTHO_FORMAT_WIREFRAME_JSON:
        wireframe_write_json(arena, conversion->outcome, chosen_stage(job), out);
        break;
    case ORTHO_FORMAT_THIRD_VIEW_DXF:
        need_kept(job, ORTHO_KEEP_THIRD_VIEW, "ORTHO_KEEP_THIRD_VIEW");
        need(job, solid_count(conversion) > 0);
        third_view_write(arena, conversion, out);
        break;
    default:
        run_fail(arena->run, FAILURE_BAD_INPUT, "format %d is not known to this release", (int)job->format);
    }
}

const ortho_output *ortho_export(const ortho_result *result, ortho_format format, const ortho_export_options *options) {
    Output *output = session_new_object(&result_of(result)->session, sizeof(Output), offsetof(Output, session));
    if (!output)
        return &NO_OUTPUT;
    Job job = {.result = result_of(result), .format = format, .given = options, .arena = &output->session.arena};
    ortho_status status = session_run(&output->session, write_format, &job);
    if (status == ORTHO_OK)
        output->shown = (ortho_output){status, "", job.bytes.at, job.bytes.count};
    else
        output->shown = (ortho_output){status, make_printable(output->session.run.message), "", 0};
    return &output->shown;
}

static void triangulate(void *data) {
    Job *job = data;
    take_options(job);
    const Mesh *mesh = chosen_mesh(job);
    size_t count = (size_t)mesh->triangles.count;
    uint32_t *corners = NEW(job->arena, uint32_t, 3 * count);
    float *normals = NEW(job->arena, float, 9 * count);
    int *faces = NEW(job->arena, int, count);
    for (size_t i = 0; i < 3 * count; i++) {
        const Triangle *triangle = &mesh->triangles.at[i / 3];
        Vec normal = mesh_corner_normal(chosen_solid(job), mesh, triangle, (int)(i % 3));
        for (size_t axis = 0; axis < 3; axis++)
            normals[3 * i + axis] = (float)normal.at[axis];
        corners[i] = (uint32_t)triangle->points[i % 3];
        faces[i / 3] = triangle->face;
    }
    const double *points = (const double *)mesh->points.at;
    job->mesh = (ortho_mesh){ORTHO_OK, "", mesh->points.count, mesh->triangles.count, points, corners, normals, faces};
}

const ortho_mesh *ortho_triangulate(const ortho_result *result, const ortho_export_options *options) {
    PublicMesh *mesh =
        session_new_object(&result_of(result)->session, sizeof(PublicMesh), offsetof(PublicMesh, session));
    if (!mesh)
        return &NO_MESH;
    Job job = {.result = result_of(result), .given = options, .arena = &mesh->session.arena};
    ortho_status status = session_run(&mesh->session, triangulate, &job);
    mesh->shown = status == ORTHO_OK
                      ? job.mesh
                      : (ortho_mesh){.status = status, .message = make_printable(mesh->session.run.message)};
    return &mesh->shown;
}

void ortho_output_free(const ortho_output *output) {
    if (output && output != &NO_OUTPUT)
        session_free_object(&((Output *)output)->session, (Output *)output);
}

void ortho_mesh_free(const ortho_mesh *mesh) {
    if (mesh && mesh != &NO_MESH)
        session_free_object(&((PublicMesh *)mesh)->session, (PublicMesh *)mesh);
}
