import * as Vio from '@atrotos/vio'

type Heading = {
  tag: 'h1'
  children: string[]
}

export const Basket = Vio.defineComponent({
  render: (): Heading => ({ tag: 'h1', children: ['Basket'] }),
})
