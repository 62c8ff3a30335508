#include "answer.h"

Json answer_new(Arena *arena, const Arguments *arguments, ortho_status status, const char *message) {
    Json answer = tree_new(arena);
    tree_text(answer, "command", command_name(arguments->command));
    tree_text(answer, "version", ortho_version());
    tree_text(answer, "file", arguments->input ? arguments->input : "");
    tree_add(answer, "status", "i", (int)status);
    tree_text(answer, "message", message);
    return answer;
}

Text answer_text(Json answer) {
    Text text = {0};
    tree_write(answer, JSON_INDENT(2) | JSON_REAL_PRECISION(TREE_DIGITS), &text);
    text_put(answer.arena, &text, "\n");
    return text;
}
