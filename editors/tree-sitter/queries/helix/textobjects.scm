(entry value: (_) @entry.inside) @entry.around
(list (_) @entry.around)
(comment) @comment.inside @comment.around
