from aligner_app.jobs.running import handler
from aligner_app.lexicons import learning, maps

handler(learning.LEARN)(learning.learn)
handler(maps.MAP)(maps.make_map)
