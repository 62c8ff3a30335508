#include "arrangement/stock.h"

#include "arrangement/scale.h"
#include "phrases/notes.h"

void stock_admit_view(const Page *page, Arrangement *arrangement) {
    EACH (const Passage, passage, page->passages)
        if (arrangement->convention == CONVENTION_NONE && phrase_stock(page->arena, passage->text, 1).count > 0)
            arrangement->convention = CONVENTION_PLATE;
}

// Takes the size out of the list if it is there.
static bool take_size(Doubles *sizes, double size, double reach) {
    EACH (double, listed, *sizes)
        if (fabs(*listed - size) <= reach) {
            *listed = sizes->at[--sizes->count];
            return true;
        }
    return false;
}

// Zero unless the stock's other sizes are those of the view.
static double depth_left_over(const Page *page, const Figure *figure) {
    const Statements *statements = &page->sheet.statements;
    double reach = page->touch * scale_factor(page), width = figure_span(figure, 0) * scale_factor(page),
           height = figure_span(figure, 1) * scale_factor(page);
    Doubles left = {0};
    EACH (const double, size, statements->stock)
        PUSH(page->arena, left, *size);
    int shown = take_size(&left, width, reach);
    shown += take_size(&left, height, reach);
    if (shown == 0 || left.count == 0)
        return 0;
    if (statements->stock_is_flat)
        return left.count == 1 ? left.at[0] : 0;
    // Any other stock is a prism only when seen from its end. A size that would fit into that view is a wall's.
    SORT(left, compare_doubles);
    bool end_view = shown == 2 || fabs(width - height) <= reach;
    return end_view && LAST(left) > lesser(width, height) ? LAST(left) : 0;
}

void stock_give_depth(const Page *page, Arrangement *arrangement) {
    if (!arrangement->views.count || arrangement->convention == CONVENTION_NONE || arrangement->half_profile ||
        arrangement->thickness > 0 || arrangement->thickness_by)
        return;
    arrangement->thickness = depth_left_over(page, arrangement->views.at[0].figure);
    if (arrangement->thickness > 0)
        arrangement->convention = CONVENTION_PLATE;
    else if (arrangement->convention == CONVENTION_PLATE)
        arrangement->views.count = 0;
}
